"""Runs schedules against rule sets: check, explain, rate, design and why."""
