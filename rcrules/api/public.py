"""What `import rcrules` offers. The functions share one Engine, built when it is first needed."""

import types
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

from rcrules.api.engine import Engine, Schedule, shared
from rcrules.checks.steel import Steel
from rcrules.codes.ruleset import RuleSet
from rcrules.errors import Error, InputError, Problem, RuleSetError, UsageError
from rcrules.kinds.arch import Arch
from rcrules.kinds.beam import Beam, Lintel, PartitionWall
from rcrules.kinds.chimney import Chimney
from rcrules.kinds.column import Column
from rcrules.kinds.counterfort_wall import CounterfortWall
from rcrules.kinds.dome import Dome
from rcrules.kinds.encased import EncasedColumn, EncasedJoist
from rcrules.kinds.footings import ColumnFooting, WallFooting
from rcrules.kinds.retaining_wall import RetainingWall
from rcrules.kinds.rings import Pipe, Tank
from rcrules.kinds.slab import Slab
from rcrules.kinds.two_way_slab import TwoWaySlab
from rcrules.model.forms import Member, finish
from rcrules.questions.check import Results
from rcrules.questions.design.designs import Design, Designs
from rcrules.questions.details import CheckResult, MemberResult
from rcrules.questions.explain import Explanation, Stage
from rcrules.questions.floors import Floor
from rcrules.questions.rate import Rating, Ratings
from rcrules.questions.steps import Step
from rcrules.questions.why.difference import Difference
from rcrules.questions.why.shapley import Cause

__all__ = [
    "Arch",
    "Beam",
    "Cause",
    "CheckResult",
    "Chimney",
    "Column",
    "ColumnFooting",
    "CounterfortWall",
    "Design",
    "Designs",
    "Difference",
    "Dome",
    "EncasedColumn",
    "EncasedJoist",
    "Engine",
    "Error",
    "Explanation",
    "Floor",
    "InputError",
    "Lintel",
    "MemberResult",
    "PartitionWall",
    "Pipe",
    "Problem",
    "Rating",
    "Ratings",
    "Results",
    "RetainingWall",
    "RuleSet",
    "RuleSetError",
    "Schedule",
    "Slab",
    "Stage",
    "Steel",
    "Step",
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

for _export in map(globals().get, __all__):
    if isinstance(_export, type) and issubclass(_export, Member):
        finish(_export)

_P = ParamSpec("_P")
_R = TypeVar("_R")


def _on_shared_engine(method: Callable[Concatenate[Engine, _P], _R]) -> Callable[_P, _R]:
    def function(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        return method(shared(), *args, **kwargs)

    function.__name__ = function.__qualname__ = method.__name__
    function.__doc__ = method.__doc__
    function.__dict__["__wrapped__"] = types.MethodType(method, Engine)  # for help()'s signature
    return function


load = _on_shared_engine(Engine.load)
check = _on_shared_engine(Engine.check)
rate = _on_shared_engine(Engine.rate)
design = _on_shared_engine(Engine.design)
explain = _on_shared_engine(Engine.explain)
why = _on_shared_engine(Engine.why)
variant = _on_shared_engine(Engine.variant)
