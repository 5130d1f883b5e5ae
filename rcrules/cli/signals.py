"""A request to stop unwinds the stack, so that temporary files are removed."""

import signal
import sys

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP")  # Windows has no SIGHUP


class Stopped(KeyboardInterrupt):
    def __init__(self, number: int) -> None:
        self.number = number


def status_of(stop: KeyboardInterrupt) -> int:
    return 128 + (stop.number if isinstance(stop, Stopped) else signal.SIGINT)


def listen() -> None:
    for number in (getattr(signal, name) for name in _NAMES if hasattr(signal, name)):
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, _stop)


def _stop(number: int, frame: object) -> None:
    handling = sys.exception()
    while handling and not isinstance(handling, Stopped):
        handling = handling.__context__
    if not handling:  # a second signal must not cut the tidying short
        raise Stopped(number)
