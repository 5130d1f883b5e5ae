"""The bundled checks. Each compares a demand with a provision; none knows a rule set by name."""

from rcrules.rules.checks import bending, compression, detailing, shear

CHECKS = (
    *bending.CHECKS,
    *compression.CHECKS,
    *shear.CHECKS,
    *detailing.CHECKS,
)
