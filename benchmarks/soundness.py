"""Real members, by rcrules and by the tests' independent solver: `python benchmarks/soundness.py`.

A wrong pass is one that the solver, which knows the whole member, does not give. `stricter` counts
what rcrules fails though the solver passes it. `understated` counts fully described members whose
utilisation is more than 0.1% below the solver's. A wrong pass or an understatement gives exit 1.
"""

import argparse
import sys
from collections import Counter
from itertools import islice
from pathlib import Path

import rcrules

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from independent.codes import CODES
from independent.comparison import compare
from independent.generator import generate

BATCH, EXAMPLES = 10_000, 5
COLUMNS = {
    "members": lambda pair: True,
    "passes": lambda pair: pair.verdict == "pass",
    "solver fails": lambda pair: pair.solver.verdict == "fail",
    "wrong passes": lambda pair: pair.wrong_pass,
    "stricter": lambda pair: pair.stricter,
    "understated": lambda pair: pair.understated,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1911)
    options = parser.parse_args()

    engine, members = rcrules.Engine(discover=False), generate(options.members, options.seed)
    counts, unsound = Counter(), []
    while batch := list(islice(members, BATCH)):
        for pair in compare(engine, batch):
            counts.update((pair.code, name) for name, holds in COLUMNS.items() if holds(pair))
            if pair.wrong_pass or pair.understated:
                unsound.append(pair)

    print(f"{'rule set':14}" + "".join(f"{name:>14}" for name in COLUMNS))
    for code in CODES:
        print(f"{code:14}" + "".join(f"{counts[code, name]:14,}" for name in COLUMNS))
    for pair in unsound[:EXAMPLES]:
        print(f"\n{pair}")
    return 1 if unsound else 0


if __name__ == "__main__":
    sys.exit(main())
