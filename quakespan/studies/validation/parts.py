"""The parts of the validation: which to run, and how saved ones join them."""

import tempfile
from importlib import import_module
from pathlib import Path

from pydantic import BaseModel, ValidationError

from quakespan.cli.terminal import progress_bar
from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.inputs.files import file_error, read_text
from quakespan.jobs.workers import Workers
from quakespan.studies.outputs import writing_to
from quakespan.studies.validation.bench import Bench
from quakespan.studies.validation.findings import Part

_MEASURED = {"columns": ["columns"], "cycles": ["columns"], "bridges": ["meloland", "painter-street"]}  # their folders
_SLOW = ("ravenna", "ravenna-study")
PARTS = ("published", *_MEASURED, *_SLOW)  # each is the module of its name


class _Saved(BaseModel):
    parts: list[Part]


def chosen(asked: list[str], data: Path | None) -> list[str]:
    for name in asked:
        if name not in PARTS:
            raise InputError(Problem(f"there is no part '{name}'", suggest(name, PARTS), "validate"))
    names = [name for name in PARTS if name in (asked or ["published", *(_MEASURED if data else ())])]
    needs = {folder: name for name in names for folder in _MEASURED.get(name, ())}
    for folder, name in needs.items():
        if data is None:
            raise InputError(Problem(f"the part '{name}' needs measurements", "add --data DIR", "validate"))
        if not (data / folder).is_dir():
            cure = "give --data the folder that holds it, or name only the parts that you have data for"
            raise file_error(data, f"there is no folder '{folder}' here, which the part '{name}' needs", cure)
    return names


def run(names: list[str], data: Path | None, out: Path | None, jobs: int | None) -> list[Part]:
    with tempfile.TemporaryDirectory() as scratch, Workers(jobs) as workers, progress_bar() as progress:
        folder, found = out or Path(scratch), list[Part]()
        with writing_to(folder), workers.keeping_jobs(folder):
            folder.mkdir(parents=True, exist_ok=True)
            bench = Bench(folder, workers, data or Path(), lambda doing: progress(len(found), len(names), doing))
            for name in names:
                found.append(import_module(f"{__package__}.{name.replace('-', '_')}").run(bench))
    return found


def read_saved(file: Path) -> list[Part]:
    try:
        return _Saved.model_validate_json(read_text(file, megabytes=20)).parts
    except ValidationError as error:
        message = f"this is not a saved validation ({error.errors()[0]['msg']})"
        raise file_error(file, message, "give what 'quakespan validate --json' printed") from None


def merged(saved: list[Part], fresh: list[Part]) -> list[Part]:
    """A saved part says that it was not run now."""
    found = {
        part.name: part.model_copy(update={"notes": list(dict.fromkeys([*part.notes, _origin(part)]))})
        for part in saved
    }
    found.update({part.name: part for part in fresh})
    return [found[name] for name in PARTS if name in found]


def _origin(part: Part) -> str:
    return f"These results were saved from a run of quakespan {part.version} on {part.made}."


def not_run(parts: list[Part]) -> str:
    absent = [name for name in PARTS if name not in {part.name for part in parts}]
    groups = {"need --data": _MEASURED, "are slow, and run when named": _SLOW}
    lines = ((", ".join(name for name in absent if name in group), why) for why, group in groups.items())
    return "\n".join(f"Not run: {names}. Such parts {why}." for names, why in lines if names)
