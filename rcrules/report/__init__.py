"""Answers as text, JSON, CSV, Markdown, xlsx and HTML."""
