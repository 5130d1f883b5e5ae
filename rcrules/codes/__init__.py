"""A rule set as data: provisions, their cases and conditions, and finding and reading them."""
