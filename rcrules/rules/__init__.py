"""Provisions, rule sets, and the checks that hold members against them."""
