"""The bundled checks. Each compares a demand with a provision; none knows a rule set by name."""

from rcrules.rules.checks import bending, compression, detailing, shear, structures

CHECKS = (
    *bending.CHECKS,
    *compression.CHECKS,
    *shear.CHECKS,
    *structures.CHECKS,
    *detailing.CHECKS,
)
