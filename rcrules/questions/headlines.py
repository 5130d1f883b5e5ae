"""A rule set's main figures for one plain member, to head its table of cases."""

from rcrules.codes.figures import Failure, Figure, Gap
from rcrules.codes.ruleset import RuleSet
from rcrules.engine.job import Job
from rcrules.engine.registry import Registry
from rcrules.model.decimal_marks import take_in
from rcrules.model.roster import Roster
from rcrules.model.tables import from_records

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
    intake = take_in(lambda: [from_records([_BEAM])], registry.lexicon.vocabulary, ".")
    job = Job(Roster.from_intake(intake, False), (ruleset,), registry, "imperial")
    sheet = job.runner(ruleset).sheet_for(next(job.schedule.batches()))
    figures = {}
    for name in MAIN_PROVISIONS:
        try:
            figures[name] = sheet.provision(name)
        except (Gap, Failure):
            continue
    return figures
