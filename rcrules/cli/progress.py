"""A bar on standard error, if that is a terminal, for whatever is still running after a second."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rcrules.engine.job import Progress

PATIENCE = 1.0  # seconds, from the start of the program
_STARTED = time.monotonic()


@contextmanager
def progress(doing: str, total: int | None = None, wanted: bool = True) -> Iterator[Progress]:
    """With no `total`, it only shows life."""
    done, ended, stream = 0, threading.Event(), sys.stderr

    def advance(count: int) -> None:
        nonlocal done
        done += count

    def show() -> None:
        if ended.wait(max(_STARTED + PATIENCE - time.monotonic(), PATIENCE / 5)):
            return
        from rich.console import Console
        from rich.progress import Progress as Bar

        with Bar(
            console=Console(file=stream),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        ) as bar:
            task = bar.add_task(doing, total=total)
            while not ended.wait(0.1):
                bar.update(task, completed=done, refresh=True)

    watcher = threading.Thread(target=show, daemon=True)
    if wanted and stream.isatty():
        watcher.start()
    try:
        yield advance
    finally:
        ended.set()
        if watcher.is_alive():
            watcher.join()
