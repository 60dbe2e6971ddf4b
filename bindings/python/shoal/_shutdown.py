"""Stops the runs of daemon threads when Python exits.

Python ends such a thread by force as it next takes the GIL, and that would abort the process.
"""

import atexit
import threading
from collections.abc import Callable
from typing import Optional

from . import _core

Progress = Optional[Callable[[float], object]]

_changed = threading.Condition()
_exiting = threading.Event()
_running: list[None] = []


def until_exit(run: Callable[[Progress], _core.Report], progress: Progress) -> _core.Report:
    """Calls `run` with a progress function that also stops it if Python is exiting."""
    def tell(share: float) -> None:
        if _exiting.is_set():
            raise SystemExit
        if progress is not None:
            progress(share)

    with _changed:
        if _exiting.is_set() and threading.current_thread().daemon:
            raise SystemExit
        _running.append(None)
    try:
        return run(tell if threading.current_thread().daemon else progress)
    finally:
        with _changed:
            _running.pop()
            _changed.notify_all()


@atexit.register
def _stop_runs() -> None:
    with _changed:
        _exiting.set()
        _changed.wait_for(lambda: not _running)
