"""Saving a job's decks, and the tables of its motion beside them."""

import json
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.generator.analyses.responses import Array
from quakespan.generator.analyses.solver import static_tolerance
from quakespan.generator.decks.python import procedure_source, python_model, python_setting
from quakespan.generator.decks.script import ScriptBlock, model_script
from quakespan.generator.decks.tcl import tcl_model, tcl_word
from quakespan.generator.job import Job, rounded
from quakespan.generator.text import comment
from quakespan.shipped import environment
from quakespan.version import __version__

FORMATS = ("py", "tcl")


class DeckWriter:
    """Writes the decks of one bridge into a folder, each under a file name of its own."""

    def __init__(self, folder: Path, bridge_name: str, formats: Iterable[str] = FORMATS) -> None:
        self.folder = folder
        self.bridge_name = bridge_name
        self.formats = tuple(formats)
        self._taken: set[str] = set()
        folder.mkdir(parents=True, exist_ok=True)

    def write(self, job: Job) -> str:
        """Write a job's deck in each format, and return the name of its files without a suffix."""
        stem = self._stem(job.name)
        for name, values in _tables(job.settings).items():
            rows = values.reshape(len(values), -1).tolist()
            (self.folder / f"{stem}.{name}.txt").write_text("".join(" ".join(map(repr, row)) + "\n" for row in rows))
        script = model_script(job.blocks)
        commands = [command for block in job.blocks for command in block.commands]
        common = {
            "heading": comment(f"{self.bridge_name}: {job.title}"),
            "version": __version__,
            "stem": stem,
            "procedure": job.procedure,
            "settings": job.settings,
            "words_used": {word for command in commands for word in (command.name, *command.arguments[:1])},
        }
        for suffix in self.formats:
            parts = _python_parts(job, script) if suffix == "py" else _tcl_parts(job, script)
            text = environment().get_template(f"decks/deck.{suffix}.j2").render(**common, **parts)
            (self.folder / f"{stem}.{suffix}").write_text(text, encoding="utf-8")
        return stem

    def _stem(self, name: str) -> str:
        """Make a file name that is safe on every file system, and distinct even where case is ignored."""
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        stem = plain = re.sub(r"[^A-Za-z0-9_.-]+", "-", letters)[:100].rstrip("-.")
        number = 1
        while stem.lower() in self._taken:
            number += 1
            stem = f"{plain}-{number}"
        self._taken.add(stem.lower())
        return stem


def _tables(settings: dict[str, Any]) -> dict[str, Array]:
    """Find the arrays in some settings, and in the records among them, by the names of their fields."""
    tables = {}
    for name, value in settings.items():
        if isinstance(value, np.ndarray):
            tables[name] = value
        elif hasattr(value, "_asdict"):
            tables.update(_tables(value._asdict()))
    return tables


def _python_parts(job: Job, script: list[ScriptBlock]) -> dict[str, Any]:
    imports, source = procedure_source(job.procedure)
    expressions = {name: python_setting(value, name) for name, value in job.settings.items()}
    return {"model": python_model(script), "expressions": expressions, "imports": imports, "source": source}


def _tcl_parts(job: Job, script: list[ScriptBlock]) -> dict[str, Any]:
    if job.procedure == "history":
        tolerance = job.settings["stepping"].tolerance
    else:
        tolerance = static_tolerance(job.settings["dead_load"].weight)
    return {"model": tcl_model(script), "imbalance": rounded(tolerance.force), "word": tcl_word, "json": json.dumps}
