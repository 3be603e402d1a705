"""Decks: a job as a Python or a Tcl script. Both are written from the commands that the engine was given.

`signatures` says what each argument of a command is, `naming` gives values and tags their names, and `script` gathers
repeats into loops. `python` and `tcl` spell that one script in their languages, and `writer` saves it.
"""

from quakespan.generator.decks.python import python_commands
from quakespan.generator.decks.writer import FORMATS, DeckWriter

__all__ = ["FORMATS", "DeckWriter", "python_commands"]
