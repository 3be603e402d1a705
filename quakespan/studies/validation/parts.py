"""Choose and run the validation's comparisons, which the command calls parts, and merge in saved findings."""

import tempfile
from importlib import import_module
from pathlib import Path

from pydantic import BaseModel, ValidationError

from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.inputs.files import file_error, read_text
from quakespan.jobs.workers import Workers
from quakespan.studies.output.files import writing_to
from quakespan.studies.run.progress import Progress
from quakespan.studies.validation.findings import Part
from quakespan.studies.validation.workspace import Workspace

_MEASURED = {  # the folders of measurements that each needs
    "columns": ["columns"],
    "estimates": ["columns", "spiral-histories", "rectangular-columns"],
    "cycles": ["columns", "spiral-histories", "rectangular-columns"],
    "shake-table": ["shake-table"],
    "bridges": ["meloland", "painter-street", "painter-street-1992"],
}
_SLOW = ("ravenna", "ravenna-study")
PARTS = ("published", *_MEASURED, *_SLOW)  # each is the module of its name


class _Saved(BaseModel):
    parts: list[Part]


def chosen_parts(asked: list[str], data: Path | None) -> list[str]:
    """List the comparisons to run: those asked for, or else each quick comparison that there is data for.

    Raises `InputError` for an unknown part, or one whose measurements are missing.
    """
    for name in asked:
        if name not in PARTS:
            raise InputError(Problem(f"there is no part '{name}'", suggest(name, PARTS), "validate"))
    default = ["published", *_MEASURED] if data else ["published"]
    names = [name for name in PARTS if name in (asked or default)]
    needs = {folder: name for name in names for folder in _MEASURED.get(name, ())}
    for folder, name in needs.items():
        if data is None:
            raise InputError(Problem(f"the part '{name}' needs measurements", "add --data DIR", "validate"))
        if not (data / folder).is_dir():
            fix = "give --data the folder that holds it, or name only the parts that you have data for"
            raise file_error(data, f"there is no folder '{folder}' here, which the part '{name}' needs", fix)
    return names


def run_parts(
    names: list[str], data: Path | None, out: Path | None, jobs: int | None, progress: Progress
) -> list[Part]:
    """Run the named parts, and return their findings. `out` keeps their archives and finished jobs."""
    parts: list[Part] = []
    with tempfile.TemporaryDirectory() as scratch, Workers(jobs) as workers:
        folder = out or Path(scratch)
        with writing_to(folder), workers.keeping_jobs(folder):
            folder.mkdir(parents=True, exist_ok=True)
            workspace = Workspace(
                folder, workers, data or Path(), lambda doing: progress(len(parts), len(names), doing)
            )
            for name in names:
                module = import_module(f"{__package__}.{name.replace('-', '_')}")
                parts.append(module.run(workspace))
    return parts


def read_saved(file: Path) -> list[Part]:
    """Read the findings that an earlier `quakespan validate --json` printed."""
    try:
        return _Saved.model_validate_json(read_text(file, megabytes=20)).parts
    except ValidationError as error:
        message = f"this is not a saved validation ({error.errors()[0]['msg']})"
        raise file_error(file, message, "give what 'quakespan validate --json' printed") from None


def merge_saved(saved: list[Part], fresh: list[Part]) -> list[Part]:
    """Join saved parts to those just run, which replace them. A saved part gets a note of where it came from."""
    by_name = {
        part.name: part.model_copy(update={"notes": list(dict.fromkeys([*part.notes, _origin(part)]))})
        for part in saved
    }
    by_name.update({part.name: part for part in fresh})
    return [by_name[name] for name in PARTS if name in by_name]


def _origin(part: Part) -> str:
    return f"These results were saved from a run of quakespan {part.version} on {part.made}."


def not_run_note(parts: list[Part]) -> str:
    """Say which comparisons were not run, and why a plain `quakespan validate` leaves them out."""
    present = {part.name for part in parts}
    lines = []
    for group, why in ((_MEASURED, "need --data"), (_SLOW, "are slow, and run when named")):
        if absent := [name for name in group if name not in present]:
            lines.append(f"Not run: {', '.join(absent)}. Such parts {why}.")
    return "\n".join(lines)
