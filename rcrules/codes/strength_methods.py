"""What a rule set must give along with a method of ultimate strength."""

from collections.abc import Collection, Mapping, Sequence

from rcrules.codes.ruleset import NOT_COVERED, Case
from rcrules.errors import Unreadable

STRENGTH_METHODS = {"flexure": "bending", "axial": "thrust"}  # and what each answers
MATERIALS = ("block_stress", "block_depth", "crushing_strain", "steel_strength", "steel_modulus")


def refuse_half_a_method(
    name: str, cases: Mapping[str, Sequence[Case]], answers: Mapping[str, Collection[str]]
) -> None:
    if all(case.value == NOT_COVERED for case in cases.get(name, ())):
        return
    if "load_combinations" not in cases:
        mend = 'Give `load_combinations`; write "D + L" if the strengths hold all the margin.'
        raise Unreadable("would hold an ultimate strength against unfactored loads", mend)
    wanted = [*MATERIALS, *["shear_method"] * (name == "flexure" and "shear" in cases)]
    if lacking := [f"`{provision}`" for provision in wanted if provision not in cases]:
        raise Unreadable(f"needs {', '.join(lacking)}", "Add each under [provisions].")
    mode = STRENGTH_METHODS[name]
    if mode not in answers and "bending_compression" not in cases:
        raise Unreadable(f"does not answer {mode}", f'Add {mode} = "{name}" under [answers].')
