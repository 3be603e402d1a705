"""Marks this folder as a part of the `quakespan` package, for editors and type checkers. Python never loads it."""
