"""What `import rcrules` offers. The functions share one Engine, built when it is first needed."""

import functools
import types
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

from rcrules.engine.api import Engine
from rcrules.engine.results import Results
from rcrules.errors import Error, InputError, Problem, RuleSetError, UsageError
from rcrules.io.load import load
from rcrules.model.kinds.columns import Column
from rcrules.model.kinds.floors import Beam, Lintel, PartitionWall, Slab, TwoWaySlab
from rcrules.model.kinds.structures import (
    Arch,
    ColumnFooting,
    Pipe,
    RetainingWall,
    Tank,
    WallFooting,
)
from rcrules.model.schedule import Schedule
from rcrules.rules.ruleset import RuleSet

__all__ = [
    "Arch",
    "Beam",
    "Column",
    "ColumnFooting",
    "Engine",
    "Error",
    "InputError",
    "Lintel",
    "PartitionWall",
    "Pipe",
    "Problem",
    "Results",
    "RetainingWall",
    "RuleSet",
    "RuleSetError",
    "Schedule",
    "Slab",
    "Tank",
    "TwoWaySlab",
    "UsageError",
    "WallFooting",
    "check",
    "design",
    "explain",
    "load",
    "rate",
    "variant",
    "why",
]

_P = ParamSpec("_P")
_R = TypeVar("_R")
_shared_engine = functools.cache(Engine)


def _on_shared_engine(method: Callable[Concatenate[Engine, _P], _R]) -> Callable[_P, _R]:
    def function(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        return method(_shared_engine(), *args, **kwargs)

    function.__name__ = function.__qualname__ = method.__name__
    function.__doc__ = method.__doc__
    function.__dict__["__wrapped__"] = types.MethodType(method, Engine)  # for help()'s signature
    return function


check = _on_shared_engine(Engine.check)
rate = _on_shared_engine(Engine.rate)
design = _on_shared_engine(Engine.design)
explain = _on_shared_engine(Engine.explain)
why = _on_shared_engine(Engine.why)
variant = _on_shared_engine(Engine.variant)
