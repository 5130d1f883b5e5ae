"""The standard streams, guarded against being closed or full, whoever uses them."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from rcrules.errors import Problem, UsageError
from rcrules.io.atomic import unwritable


class Outlet(io.RawIOBase):
    """Writes past Python's buffer, so that nothing is left to fail, or to wait, at exit."""

    def __init__(self, stream: TextIO | None) -> None:
        self.failure: OSError | None = None
        self._raw: Any = stream and getattr(stream.buffer, "raw", stream.buffer)

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return bool(self._raw and self._raw.isatty())

    def fileno(self) -> int:
        return int(self._raw.fileno()) if self._raw else super().fileno()

    def write(self, data: Any) -> int:
        rest = memoryview(data)
        try:
            while rest:
                if self._raw is None:
                    raise OSError(errno.EBADF, "it is closed")
                if (taken := self._raw.write(rest)) is None:
                    raise OSError(errno.EAGAIN, os.strerror(errno.EAGAIN))
                rest = rest[taken:]
        except OSError as error:
            self._failed(error)
        return len(data)

    def _failed(self, error: OSError) -> None:
        """A lost message does not stop the work."""
        self.failure = error


class _Results(Outlet):
    def _failed(self, error: OSError) -> None:
        if isinstance(error, BrokenPipeError):
            raise error
        raise unwritable("standard output", error, "Send it to a file.") from None


class _NoInput(io.RawIOBase):
    name = "standard input"

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        raise UsageError(Problem("cannot be read: it is closed", "Name a file.", self.name))


def _as_text(outlet: Any, stream: TextIO | None) -> TextIO:
    encoding = stream.encoding if stream else "utf-8"
    return io.TextIOWrapper(outlet, encoding, "backslashreplace", write_through=True)


@contextmanager
def guarded() -> Iterator[Outlet]:
    """Stand in for the three streams. Yields standard error, which remembers if it failed."""
    before = stdin, stdout, stderr = sys.stdin, sys.stdout, sys.stderr
    messages = Outlet(stderr)
    try:
        sys.stdin = stdin or io.TextIOWrapper(io.BufferedReader(_NoInput()), "utf-8")
        sys.stdout = _as_text(_Results(stdout), stdout)
        sys.stderr = _as_text(messages, stderr)
        yield messages
    finally:
        sys.stdin, sys.stdout, sys.stderr = before
