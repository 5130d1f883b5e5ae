"""The ways in which a member can fail. It passes only when each has been answered."""

import attrs


@attrs.frozen
class FailureMode:
    """A kind lists these, and each part says which it is open to.

    A mode that no part is open to leaves the member `incomplete`, unless it is `occasional`.
    """

    name: str
    meaning: str
    waivable: bool = attrs.field(default=True, kw_only=True)
    occasional: bool = attrs.field(default=False, kw_only=True)


BENDING = FailureMode("bending", "each face in tension, and the one opposite", waivable=False)
SHEAR = FailureMode("shear", "diagonal tension")
BOND = FailureMode("bond", "the bars in tension slip")
THRUST = FailureMode("thrust", "crushing under direct load", waivable=False)
ECCENTRIC = FailureMode("thrust-and-bending", "a load off centre", waivable=False, occasional=True)
BEARING = FailureMode("bearing", "the ground gives way")
SPANNING = (BENDING, SHEAR, BOND)
