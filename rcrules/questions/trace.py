"""Where a member's carried loads came from: the reactions of those above it, worked out."""

import attrs

from rcrules.codes.ruleset import RuleSet
from rcrules.engine.job import Job
from rcrules.engine.load_paths import reactions
from rcrules.mechanics.working import Recording
from rcrules.model.building import building_rows
from rcrules.model.carries import PLACES
from rcrules.questions.steps import Step, steps_of

MOST_SOURCES = 30


@attrs.frozen
class Source:
    member: str
    title: str
    steps: tuple[Step, ...]


def trace(job: Job, ruleset: RuleSet) -> tuple[Source, ...]:
    """For a job of one member: the nearest of the members above it, from the top down."""
    if (building := job.schedule.building) is None:
        return ()
    links, ids = building.links, job.schedule.whole.ids
    above: dict[int, tuple[dict[str, None], dict[str, None]]] = {}
    pending = [int(building_rows(job.schedule.stored)[0])]
    for row in pending:
        for link in building.links_of(row):
            upper = int(links.carried[link])
            if upper not in above and len(above) <= MOST_SOURCES:
                above[upper] = {}, {}
                pending.append(upper)
            if upper in above:
                above[upper][0][PLACES[links.place[link]]] = None
                above[upper][1][ids[row]] = None
    rows = sorted(list(above)[:MOST_SOURCES], key=lambda row: building.level[row])
    sources = [_source(job, ruleset, row, ids[row], *above[row]) for row in rows]
    if len(above) > MOST_SOURCES:
        more = f"There are more members above: explain {sources[0].member} to go on."
        sources.insert(0, Source("", more, ()))
    return tuple(sources)


def passed_on(job: Job, ruleset: RuleSet) -> tuple[Step, ...]:
    """For a job of one member: the working of its own reactions, if anything carries it."""
    if (building := job.schedule.building) is None:
        return ()
    row = int(building_rows(job.schedule.stored)[0])
    places = {PLACES[place]: None for place in building.links.place[building.links.carried == row]}
    return _source(job, ruleset, row, "", places, {}).steps if places else ()


def _source(
    job: Job, ruleset: RuleSet, row: int, id: str, places: dict[str, None], onto: dict[str, None]
) -> Source:
    title, runner = f"The load from {id}, on {', '.join(onto)}", job.runner(ruleset, record=True)
    for batch in job.schedule.whole[row].batches():
        sheet = runner.sheet_for(batch.once(runner.kind_of(batch).completed))
        try:
            reactions(sheet, runner.binding, places)
        except Exception:  # the verdict says why
            break
        assert isinstance(sheet.work, Recording)
        return Source(id, title, tuple(steps_of(sheet.work.lines, job.units)))
    return Source(id, f"{title}, is unknown", ())
