"""The ways of working a section that a rule set may name."""
