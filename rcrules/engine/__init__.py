"""Plugins, runs and verdicts."""
