"""The Engine, which joins readers, questions and reports, and what `import rcrules` offers."""
