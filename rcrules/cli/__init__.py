"""The command line."""

import gc
import sys

from rcrules.cli import signals


def main() -> None:
    # A big file makes millions of short-lived lists and few cycles, so collecting is wasted time.
    gc.set_threshold(1_000_000)
    try:
        signals.listen()
        from rcrules.cli.group import run  # here, so that Ctrl-C is quiet even while NumPy loads

        gc.freeze()
        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt as stop:
        sys.exit(signals.status_of(stop))
