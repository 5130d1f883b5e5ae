"""The greatest value that keeps a rising utilisation at 1, for many members at once."""

from collections.abc import Callable

import numpy as np

from rcrules.model.columns import Floats, Ints

TARGET = 1 + 1e-12  # a check that sits exactly on its limit does not stop the search
PRECISION = 1e-10
MOST_ITERATIONS = 200

Utilisation = Callable[[Ints, Floats], Floats]


@np.errstate(all="ignore")
def greatest_passing(
    utilisation: Utilisation, low: Floats, at_low: Floats, first: Floats
) -> Floats:
    """Search upward from `low`, where the utilisation `at_low` passes, trying `first` first.

    `utilisation(members, values)` must not fall as the values rise. Every value returned was
    tried and passed. It is inf where nothing fails, and NaN where the search does not settle.
    """
    answer = np.full(len(low), np.nan)
    members = np.arange(len(low))
    high = np.full(len(low), np.inf)
    floor, ceiling = first * 1e-2, first * 1e15
    last, at_last, trial = low, at_low, first
    for iteration in range(MOST_ITERATIONS):
        if not len(members):
            break
        at_trial = utilisation(members, trial)
        passes = at_trial <= TARGET
        low, high = np.where(passes, trial, low), np.where(passes, high, trial)
        gap = PRECISION * np.maximum(low, floor)
        closed, endless = high - low <= 2 * gap, low > ceiling
        answer[members[closed]] = low[closed]
        answer[members[endless]] = np.inf

        # Utilisations are mostly straight lines, so the secant lands at once; halving is the guard.
        secant = trial + (TARGET - at_trial) * (trial - last) / (at_trial - at_last)
        usable = np.isfinite(at_trial - at_last) & (secant > low - gap) & (secant < high + gap)
        usable &= iteration < 8 or iteration % 2 == 0
        halved = np.where(np.isinf(high), low * 16, np.sqrt(np.maximum(low, high / 64) * high))
        following = np.clip(np.where(usable, secant, halved), low + gap, high - gap)

        going = ~(closed | endless | np.isnan(at_trial))
        members, low, high, floor, ceiling, last, at_last, trial = (
            array[going]
            for array in (members, low, high, floor, ceiling, trial, at_trial, following)
        )
    return answer
