"""Members, materials and the schedule: what was built, with no code's opinion of it."""
