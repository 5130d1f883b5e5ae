"""The statics of each kind of member: one module each, handing parts to the checks."""

from rcrules.rules.kinds import arches, columns, footings, one_way, rings, two_way, walls
from rcrules.rules.parts import Structure

_MODULES = (one_way, two_way, columns, footings, walls, rings, arches)
STRUCTURES: dict[str, Structure] = {
    kind: structure
    for module in _MODULES
    for structure in module.STRUCTURES
    for kind in structure.kinds
}
