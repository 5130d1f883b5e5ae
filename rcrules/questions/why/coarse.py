"""Causes subject by subject, for two rule sets that work in different ways.

A mixture is one rule set's section theory, with its checks and limits, and either one's loads,
analysis and materials. A subject that cannot be swapped is counted with the section theory.
"""

from collections.abc import Collection
from itertools import combinations

import attrs

from rcrules.codes.figures import Failure, Gap
from rcrules.codes.ruleset import RuleSet
from rcrules.engine.job import Job
from rcrules.engine.run import every_check
from rcrules.engine.verdicts import Verdicts
from rcrules.mechanics.formula import only
from rcrules.questions.why.shapley import Cause, Change, Unmixable, causes

THEORY = "section theory"
SUBJECTS = {
    "loads": ("load_combinations", "unit_weight"),
    "analysis": (
        "bearing_share",
        "span_moment_divisor",
        "support_moment_divisor",
        "central_span_moment",
        "central_support_moment",
        "span_analysis",
        "two_way",
        "one_way_above",
    ),
    "materials": ("concrete_strength", "steel_elastic_limit", "mix", "mix_strength"),
}


def by_subject(job: Job, utilisations: tuple[float, float]) -> list[Cause]:
    pair, kept = job.rulesets, dict[frozenset[str], tuple[float, int]]()

    def run(swapped: frozenset[str]) -> tuple[float, int]:
        """The utilisation, and how many checks could not be made."""
        if swapped not in kept:
            mixture = pair[THEORY in swapped]
            for subject in SUBJECTS:
                mixture = _with(mixture, pair[subject in swapped], subject)
            mixed = attrs.evolve(job, rulesets=(mixture,), bindings={})
            runs = [
                r
                for batch in job.schedule.batches()
                for r in mixed.runner(mixture).run(batch, every_check)
            ]
            stops = sum(o.blocking or o.status == "error" for r in runs for o in r.outcomes)
            kept[swapped] = float(Verdicts(1, job.tolerance).record(runs).utilisation[0]), stops
        return kept[swapped]

    everything = frozenset([THEORY, *SUBJECTS])
    most_stops = max(run(frozenset())[1], run(everything)[1])
    for apart in (some for count in (3, 2, 1, 0) for some in combinations(SUBJECTS, count)):

        def utilisation(chosen: Collection[str], apart: Collection[str] = apart) -> float:
            swapped = frozenset(chosen) | (
                everything.difference(apart) if THEORY in chosen else frozenset()
            )
            if swapped in (frozenset(), everything):
                return utilisations[bool(swapped)]
            used, stops = run(swapped)
            if stops > most_stops:
                raise Unmixable
            return used

        changes = [
            Change(name, *(_describe(job, side, name) for side in pair))
            for name in (*apart, THEORY)
        ]
        try:
            return causes(changes, utilisation)
        except Unmixable:
            continue
    raise AssertionError("one cause alone needs no mixture")


def _with(ruleset: RuleSet, donor: RuleSet, subject: str) -> RuleSet:
    """A strength that the donor does not supply is kept; a rule that it lacks is dropped."""
    names = SUBJECTS[subject]
    if donor.id == ruleset.id:
        return ruleset
    taken = {name: donor.cases[name] for name in names if name in donor.cases}
    own = {n: c for n, c in ruleset.cases.items() if n not in names or subject == "materials"}
    terms = {name: donor.cases[name] for name in donor.terms if name in donor.cases}
    return attrs.evolve(ruleset, cases=terms | own | taken, terms={**donor.terms, **ruleset.terms})


def _theory(ruleset: RuleSet) -> str:
    strength = any(name in ruleset.cases for name in ("flexure", "axial"))
    return "ultimate strength" if strength else "permissible stresses"


def _describe(job: Job, ruleset: RuleSet, subject: str) -> str:
    if subject == THEORY:
        alike = len(set(map(_theory, job.rulesets))) == 1
        return f"that of {ruleset.id}" if alike else _theory(ruleset)
    if subject == "analysis":
        return "coefficients" if "span_moment_divisor" in ruleset.cases else "elastic"
    (batch,), said = job.schedule.batches(), []
    sheet = job.runner(ruleset).sheet_for(batch)
    for name in SUBJECTS[subject][:2]:
        try:
            figure = sheet.provision(name)
            said.append(
                figure.word
                if name == "load_combinations"
                else figure.measure.show(only(figure.value), job.units)
            )
        except (Gap, Failure):
            said += ["working loads"] * (name == "load_combinations")
    return ", ".join(said) or "none"
