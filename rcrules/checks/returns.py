"""What checks and methods hand back, made sure of before a verdict rests on it."""

from typing import Any

import numpy as np

from rcrules.codes.figures import Comparison, Failure, Figure
from rcrules.codes.provisions import Provision
from rcrules.model.columns import Floats

LEAST_SHARES = 0.25  # of a panel's load, both ways together: far below any theory of plates


def numbers(value: Any, size: int) -> Floats:
    array = np.asarray(value)
    if array.dtype.kind not in "fiu":
        raise Failure(f"returned {array.dtype.name} values, where real numbers are needed")
    if array.shape not in ((), (size,)):
        raise Failure(f"returned the shape {array.shape} for {size} members")
    return array.astype(float, copy=False)


def comparison(value: object) -> Comparison:
    if not (isinstance(value, Comparison) and isinstance(value.limit, Figure)):
        got = "nothing" if value is None else type(value).__name__
        raise Failure(f"returned {got}, not Comparison(demand, limit) with a Figure as the limit")
    if not (isinstance(value.minimum, bool | np.bool_) and isinstance(value.note, str)):
        raise Failure(
            "returned a Comparison whose `minimum` is no bool, or whose `note` is no text"
        )
    return value


def usable(provision: Provision, value: Any, size: int) -> Any:
    """For each member, whether a method's answer can be used. The wrong type raises Failure."""
    if provision.measure:
        figure = numbers(value, size)
        return (figure >= 0 if provision.may_be_zero else figure > 0) & (figure < np.inf)
    if provision.name == "two_way":
        if not (isinstance(value, tuple | list | np.ndarray) and len(value) == 2):
            raise Failure("must return the short span's share and the long span's")
        short, long = (numbers(share, size) for share in value)
        return (short > 0) & (long >= 0) & (short + long >= LEAST_SHARES) & (short + long < np.inf)
    if value is None and provision.name != "hooping":
        raise Failure("returned nothing")
    return True
