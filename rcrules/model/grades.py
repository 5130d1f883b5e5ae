"""Strengths by the names of their grades: `M20`, `C25/30`, `Fe 415`, `structural grade`."""

import math
import re
from typing import Literal, NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote, tidy
from rcrules.units.measures import STRESS
from rcrules.units.table import System

Specimen = Literal["cube", "cylinder"]
GRADE = ":grade"  # after a field's name, the column that keeps how it was written
_MPA = STRESS.factor("si")
# American billet steel, psi: FEMA 356 and CRSI, as they are quoted.
_NAMED = {"structural": 33_000.0, "intermediate": 40_000.0, "hard": 50_000.0}


class Grade(NamedTuple):
    text: str
    strength: float
    system: System
    cube: float = math.nan  # where the name says what was crushed
    cylinder: float = math.nan

    @property
    def variant(self) -> object:
        return math.isnan(self.cube), math.isnan(self.cylinder)


def concrete_grade(raw: object) -> Grade | None:
    text = tidy(raw) if isinstance(raw, str) else ""
    if match := re.fullmatch(r"[Mm][ -]?([1-9]\d(?:\.5)?|[57](?:\.5)?)", text):
        return Grade(text, float(match[1]) * _MPA, "si", cube=float(match[1]) * _MPA)
    if match := re.fullmatch(r"[Cc] ?([1-9]\d?) ?/ ?([1-9]\d{1,2})", text):
        cylinder, cube = float(match[1]) * _MPA, float(match[2]) * _MPA
        if not cylinder < cube <= 1.4 * cylinder:
            raise Unreadable(f"{quote(raw)} is no class", "Write cylinder over cube, like C25/30.")
        return Grade(text, cylinder, "si", cube, cylinder)
    if re.fullmatch(r"[Cc] ?\d\d", text):
        message = f"{quote(raw)} is ambiguous: it may be the strength of cubes, or of cylinders"
        raise Unreadable(message, "Write both, like C25/30, or a stress.")
    return None


def steel_grade(raw: object) -> Grade | None:
    text = tidy(raw) if isinstance(raw, str) else ""
    word = text.lower()
    if (name := word.removesuffix("grade").strip(" -")) in _NAMED:
        return Grade(text, _NAMED[name], "imperial")
    if match := re.fullmatch(
        r"(?:fe|b|grade|gr\.?)[ -]?(250|280|300|4[0-2][05]|460|5[025]0|600)[a-d]?", word
    ):
        return Grade(text, float(match[1]) * _MPA, "si")
    if match := re.fullmatch(r"(?:grade|gr\.?)[ -]?(33|40|50|60|75|80)", word):
        return Grade(text, 1000 * float(match[1]), "imperial")
    if re.fullmatch(r"(?:astm ?)?a[ -]?36", word):
        return Grade(text, 36_000.0, "imperial")
    if re.match(r"(mild|medium|high|steel|ms|m\.s|hysd|tmt|astm|a[ -]?\d+)\b", word):
        raise Unreadable(
            f"{quote(raw)} names no one strength: that depends on the date and the grade",
            'Give a stress or a grade, like "33 ksi", "structural grade" or "Fe 250". '
            "Left out, it is each code's own.",
        )
    return None
