"""Searches for the values that put a utilisation at 1, for many members at once."""

from collections.abc import Callable

import numpy as np

from rcrules.model.columns import Floats, Ints

TARGET = 1 + 1e-12  # a check that sits exactly on its limit does not stop the search
PRECISION = 1e-10
MOST_ITERATIONS, MOST_NEWTON_STEPS = 200, 20
NUDGE = 1e-6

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
        # Where the trial is likely to be the answer, a value on each side of it closes the search.
        near = np.flatnonzero((np.abs(trial - last) < 1e-5 * trial) | (iteration == 1))
        trial, margin = trial.copy(), 0.9 * PRECISION * np.maximum(trial, floor)[near]
        above, trial[near] = trial[near] + margin, trial[near] - margin
        found = utilisation(
            np.concatenate([members, members[near]]), np.concatenate([trial, above])
        )
        at_trial, passes = found[: len(trial)], found[: len(trial)] <= TARGET
        low, high = np.where(passes, trial, low), np.where(passes, high, trial)
        beyond = found[len(trial) :] > TARGET
        high[near] = np.where(beyond, np.minimum(above, high[near]), high[near])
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


@np.errstate(all="ignore")
def both_at_the_limit(
    utilisations: Callable[[Ints, Floats], Floats], start: Floats, most: Floats
) -> Floats:
    """Two sizes for each member, at which two utilisations are both 1. Arrays are 2 × members.

    By Newton's method on the logarithms. The sizes are NaN where it passes `most`, does not settle,
    or settles where more of the second size would do harm.
    """
    answer, members, sizes = np.full(start.shape, np.nan), np.arange(start.shape[1]), start
    nudges = np.exp(NUDGE * np.array([[0, 1, 0], [0, 0, 1]]))
    for _ in range(MOST_NEWTON_STEPS):
        if not len(members):
            break
        trials = (nudges[:, :, None] * sizes[:, None]).reshape(2, -1)
        found = np.log(utilisations(np.tile(members, 3), trials)).reshape(2, 3, -1)
        (f, g), ((a, b), (c, d)) = found[:, 0], (found[:, 1:] - found[:, :1]) / NUDGE
        determinant = a * d - b * c
        step = np.array([b * g - d * f, c * f - a * g]) / determinant
        length = np.abs(step).max(axis=0)
        sizes = sizes * np.exp(step * np.minimum(1, 0.7 / length))
        settled = length < 1e-6
        good = settled & (determinant > 0)
        answer[:, members[good]] = sizes[:, good]
        going = ~settled & (sizes <= most[:, members]).all(axis=0)
        members, sizes = members[going], sizes[:, going]
    return answer
