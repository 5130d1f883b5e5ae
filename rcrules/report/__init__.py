"""Answers as text, JSON, CSV, Markdown, xlsx and HTML. Each format is imported only when used."""
