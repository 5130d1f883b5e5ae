"""The command line."""

import gc
import sys

INTERRUPTED = 130


def main() -> None:
    # A big file makes millions of short-lived lists and few cycles, so collecting is wasted time.
    gc.set_threshold(1_000_000)
    try:
        from rcrules.cli.group import run  # here, so that Ctrl-C is quiet even while NumPy loads

        gc.freeze()
        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
