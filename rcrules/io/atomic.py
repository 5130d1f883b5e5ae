"""Writing a file whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from rcrules.errors import Problem, UsageError

_MENDS = {
    errno.ENOSPC: "Free some space, or write to another disk.",
    errno.EFBIG: "Raise the limit on a file's size, or write to another disk.",
    errno.ENAMETOOLONG: "Use a shorter path.",
}


def unwritable(place: object, error: OSError, otherwise: str) -> UsageError:
    mend = _MENDS.get(error.errno or 0, otherwise)
    return UsageError(Problem(f"cannot be written: {error.strerror or error}", mend, str(place)))


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A stream whose content takes the place of `path` only if the block ends well."""
    try:
        mode = _mode(path)
        special = mode is not None and not stat.S_ISREG(mode)
        with _in_place(path) if special else _drafted(path, mode) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        mend = "Check the folder, and close the file if another program has it open."
        raise unwritable(path, error, mend) from None


def _mode(path: Path) -> int | None:
    try:
        return path.stat().st_mode
    except FileNotFoundError:
        return None


@contextmanager
def _in_place(path: Path) -> Iterator[IO[bytes]]:
    """A device or a pipe cannot be replaced."""
    with path.open("wb") as stream:
        try:
            yield stream
            stream.flush()
        finally:
            stream.raw.close()  # with no flush, which would wait for ever on a stalled pipe


@contextmanager
def _drafted(path: Path, mode: int | None) -> Iterator[IO[bytes]]:
    # Renaming asks nothing of the old file's mode, and root may write to anything.
    if mode is not None and not (mode & stat.S_IWUSR and os.access(path, os.W_OK)):
        mend = "Write to another file, or make it writable."
        raise UsageError(Problem("is read-only", mend, str(path)))
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".rcrules-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as stream:
            if mode is not None:
                draft.chmod(stat.S_IMODE(mode))
            yield stream
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
