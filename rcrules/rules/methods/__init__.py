"""The ways of working a section that a rule set may name."""

from rcrules.rules.methods import bending, columns, shear

METHODS = (*bending.METHODS, *shear.METHODS, *columns.METHODS)
