"""A rule set's main figures for one plain member, to head its table of cases."""

from rcrules.engine.job import Job
from rcrules.model.schedule import Schedule
from rcrules.rules.figures import Failure, Figure, Gap
from rcrules.rules.registry import Registry
from rcrules.rules.ruleset import RuleSet

MAIN_PROVISIONS = (
    "modular_ratio",
    "steel_tension",
    "bending_compression",
    "direct_compression",
    "shear",
    "bond",
)
PLAIN_MEMBER = "a simply supported beam with plain round bars, in each code's standard material"
_BEAM = {"kind": "beam", "support": "simple", "span": "12 ft", "bars": "3 x 3/4 in"}


def headline(ruleset: RuleSet, registry: Registry) -> dict[str, Figure]:
    job = Job(Schedule.from_members([_BEAM]), (ruleset,), registry, "imperial")
    sheet = job.runner(ruleset).sheet_for(next(job.batches()))
    figures = {}
    for name in MAIN_PROVISIONS:
        try:
            figures[name] = sheet.provision(name)
        except (Gap, Failure):
            continue
    return figures
