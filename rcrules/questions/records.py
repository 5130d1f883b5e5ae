"""Answers as plain data for JSON, by cattrs. What is not finite is None."""

import functools
import math
from typing import Any

import cattrs
from cattrs.gen import make_dict_unstructure_fn, override

from rcrules.questions.details import MemberResult
from rcrules.questions.steps import Step


@functools.cache
def _converter() -> cattrs.Converter:
    converter = cattrs.Converter()
    converter.register_unstructure_hook(
        float, lambda value: value if math.isfinite(value) else None
    )
    brief = make_dict_unstructure_fn(MemberResult, converter, notes=override(omit=True))
    converter.register_unstructure_hook(MemberResult, brief)
    flat = make_dict_unstructure_fn(Step, converter, tree=override(omit=True))
    converter.register_unstructure_hook(Step, flat)
    return converter


def plain(value: object) -> Any:
    return _converter().unstructure(value)
