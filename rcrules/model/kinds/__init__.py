"""The kinds of member. Each is a class whose attributes are the fields that it takes."""

import attrs

from rcrules.model.kinds.base import Member
from rcrules.model.kinds.columns import Column
from rcrules.model.kinds.floors import Beam, Lintel, PartitionWall, Slab, TwoWaySlab
from rcrules.model.kinds.structures import (
    Arch,
    ColumnFooting,
    Pipe,
    RetainingWall,
    Tank,
    WallFooting,
)

_FLOORS = (Slab, TwoWaySlab, Beam, Lintel, PartitionWall, Column)
_STRUCTURES = (WallFooting, ColumnFooting, RetainingWall, Tank, Pipe, Arch)
KINDS: dict[str, type[Member]] = {member.kind: member for member in (*_FLOORS, *_STRUCTURES)}
# The fields that each kind takes.
TAKES = {
    name: tuple(field for field in attrs.fields_dict(member) if field not in ("id", "extra"))
    for name, member in KINDS.items()
}
