"""Whether a member's fields make sense together. What is merely missing is left to the checks."""

from collections.abc import Iterator

from rcrules.model.batch import Batch
from rcrules.model.forms import Breach, Form, Vocabulary
from rcrules.model.where import both
from rcrules.text import an
from rcrules.units.measures import SHARE


def breaches(vocabulary: Vocabulary, batch: Batch) -> Iterator[Breach]:
    if batch.first("kind") is None:
        mend = f"Use one of: {', '.join(vocabulary.forms)}."
        yield Breach("kind", "is required", mend, missing=True)
        return
    form = vocabulary.forms[batch.first("kind")]
    given = [
        name for name in batch.columns if name in batch.fields and batch.given(name) is not False
    ]
    foreign = [name for name in given if not form.takes(name)]
    for name in foreign:
        takers = ", ".join(other.name for other in vocabulary.forms.values() if other.takes(name))
        mend = f"Drop it; it is for: {takers}."
        yield Breach(name, f"{an(form.name)} does not take it", mend, batch.given(name))
    wrong = [b for name in given if name not in foreign for b in _wrong_form(batch, form, name)]
    yield from wrong
    batch = batch.without(*foreign, *(breach.field for breach in wrong))

    for name in given:
        for rival in batch.fields[name].rivals:
            together = both(batch.given(name), batch.given(rival))
            yield Breach(name, f"contradicts `{rival}`", "Give one or the other.", together)
    if batch.first("material") not in (None, *form.materials):
        message = f"{an(form.name)} is not built of {batch.first('material')}"
        yield Breach("material", message, f"Use one of: {', '.join(form.materials)}.")
    yield from form.contradictions(batch)


def _wrong_form(batch: Batch, form: Form, name: str) -> Iterator[Breach]:
    """Kinds worked per unit width take steel, loads and actions per width; others take totals."""
    field = batch.fields[name]
    if field.strip:
        wanted = (field.strip,) if form.per_width else field.measures
        if batch.measure(name) not in (*wanted, SHARE):
            message = f"{an(form.name)} takes {wanted[0].name}, not {batch.measure(name).name}"
            yield Breach(name, message, f"Give it in {wanted[0].imperial} or {wanted[0].si}.")
    elif field.bars and name not in form.counted_or_spaced:
        if form.per_width or field.spaced:
            if _any(batch, name, "spaced", 0):
                yield Breach(name, "needs a pitch", 'Write it like "3/8 in @ 6 in".')
        elif _any(batch, name, "spaced", 1):
            yield Breach(name, f"{an(form.name)}'s bars are counted", 'Write it like "3 x 1/2 in".')
    elif name.endswith("patch_loads") and _any(batch, name, "per_width", not form.per_width):
        loads, example = ("pressures", "psf") if form.per_width else ("loads per length", "lb/ft")
        yield Breach(
            name,
            f"{an(form.name)} takes {loads}",
            f'Write it like "160 {example} from 2 ft to 5 ft".',
        )
    elif name.endswith("_loads") and _any(batch, name, "per_width", not form.per_width):
        forces, example = ("forces per width", "lb/ft") if form.per_width else ("forces", "lb")
        yield Breach(
            name, f"{an(form.name)} takes {forces}", f'Write it like "500 {example} at 4 ft".'
        )


def _any(batch: Batch, name: str, attribute: str, value: int) -> bool:
    return batch.holds(batch.expand(name, attribute) == value)
