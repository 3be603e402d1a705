"""Decks: a job as a Python or a Tcl script. Both are written from the commands that the engine was given."""

import ast
import json
import pprint
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.generator.analyses.solver import static_tolerance
from quakespan.generator.job import Block, Command, Job, rounded
from quakespan.generator.tcl import tcl_lines
from quakespan.generator.text import comment
from quakespan.shipped import environment
from quakespan.version import __version__

FORMATS = ("py", "tcl")


class DeckWriter:
    def __init__(self, folder: Path, bridge_name: str, formats: Iterable[str] = FORMATS) -> None:
        self.folder, self.bridge_name, self.formats = folder, bridge_name, tuple(formats)
        self._taken: set[str] = set()
        folder.mkdir(parents=True, exist_ok=True)

    def write(self, job: Job) -> str:
        """Returns the name of its files, without a suffix."""
        stem = self._stem(job.name)
        tables = {key: value for key, value in job.settings.items() if isinstance(value, np.ndarray)}
        settings = {key: value for key, value in job.settings.items() if key not in tables}
        for key, values in tables.items():
            rows = values.reshape(len(values), -1).tolist()
            (self.folder / f"{stem}.{key}.txt").write_text("".join(" ".join(map(repr, row)) + "\n" for row in rows))
        for suffix in self.formats:
            text = environment().get_template(f"decks/deck.{suffix}.j2").render(
                heading=comment(f"{self.bridge_name}: {job.title}"),
                version=__version__,
                stem=stem,
                procedure=job.procedure,
                settings=settings,
                tables=list(tables),
                **(_python_parts(job, settings) if suffix == "py" else _tcl_parts(job)),
            )  # fmt: skip
            (self.folder / f"{stem}.{suffix}").write_text(text, encoding="utf-8")
        return stem

    def _stem(self, name: str) -> str:
        """Safe on every file system, and distinct even where case is ignored."""
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        plain = re.sub(r"[^A-Za-z0-9_.-]+", "-", letters)[:100].rstrip("-.")
        stem = next(s for n in range(1, 10**6) if (s := plain if n == 1 else f"{plain}-{n}").lower() not in self._taken)
        self._taken.add(stem.lower())
        return stem


def python_commands(blocks: list[Block]) -> str:
    return "\n\n".join(
        "\n".join([f"# {comment(block.title)}", *map(_python_line, block.commands)])
        for block in blocks
        if block.commands
    )


def _python_line(command: Command) -> str:
    arguments = ", ".join(json.dumps(argument) for argument in command.arguments)
    return f"ops.{command.name}({arguments})" + (f"  # {comment(command.comment)}" if command.comment else "")


def _python_parts(job: Job, settings: dict[str, Any]) -> dict[str, Any]:
    imports, source = _procedure_source(job.procedure)

    literals = {
        key: pprint.pformat(value, width=100, compact=True, sort_dicts=False) for key, value in settings.items()
    }
    return {"model": python_commands(job.blocks), "literals": literals, "imports": imports, "source": source}


def _tcl_parts(job: Job) -> dict[str, Any]:
    def word(text: str) -> str:
        """A Tcl word that stands for exactly this text."""
        units = memoryview(text.encode("utf-16-le")).cast("H")
        return (
            '"'
            + "".join(
                chr(u) if re.fullmatch(r"[ -~]", chr(u)) and chr(u) not in '"$[]{}\\' else f"\\u{u:04x}" for u in units
            )
            + '"'
        )

    imbalance = job.settings.get("imbalance", static_tolerance(job.settings["weight"]).force)
    return {
        "model": "\n".join(tcl_lines(job.blocks)),
        "imbalance": rounded(imbalance),
        "word": word,
        "json": json.dumps,
    }


@cache
def _procedure_source(procedure: str) -> tuple[list[str], str]:
    """The procedure's module and those that it imports, as one text with its outside imports set apart."""
    package = "quakespan.generator.analyses"
    imports = {"import json", "from pathlib import Path"}
    bodies: dict[str, str] = {}

    def include(module: str) -> None:
        if module in bodies:
            return
        text = (files(package) / f"{module}.py").read_text(encoding="utf-8")
        tree = ast.parse(text)
        statements = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom)]
        for node in statements:
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(package):
                include((node.module or "").rpartition(".")[2])
            else:
                imports.add(ast.unparse(node))
        summary = (ast.get_docstring(tree) or "").splitlines()[0]
        bodies[module] = f"# {summary}\n\n" + "\n".join(text.splitlines()[statements[-1].end_lineno :]).strip()

    include("opensees")
    include("retake")
    include(procedure)
    return sorted(imports, key=lambda line: (line.startswith("from"), line)), "\n\n\n".join(bodies.values())
