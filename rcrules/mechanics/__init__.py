"""Statics and sections on arrays. Nothing here knows any code."""
