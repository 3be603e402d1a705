"""Finished jobs on disk, each under the hash of all that decides its outcome."""

import hashlib
import json
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.archive.writer import replacing
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.engine import fingerprint
from quakespan.generator.job import Job

FOLDER = ".jobs"
SPARE_BYTES = 500e6  # of jobs that the last run did not use


def job_key(job: Job) -> str:
    """Of its commands, procedure and settings, and the code that runs them. Titles and comments are left out."""

    def digest(values: Any) -> list[Any]:
        return [values.shape, values.dtype.str, hashlib.sha256(values.tobytes()).hexdigest()]

    commands = [(command.name, command.arguments) for block in job.blocks for command in block.commands]
    text = json.dumps([fingerprint(), job.procedure, commands, job.settings], default=digest)
    return hashlib.sha256(text.encode()).hexdigest()


class JobCache:
    """An entry is a zip of plain arrays and JSON. Nothing in it is pickled, and a damaged one is run again."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._used: set[str] = set()

    def _path(self, key: str) -> Path:
        self._used.add(key)
        return self.folder / f"{key}.npz"

    def get(self, key: str) -> Outcome | None:
        try:
            with self._path(key).open("rb") as file, np.load(file, allow_pickle=False) as stored:
                text = stored["outcome"].tobytes()
                return dict(json.loads(text, object_hook=lambda part: stored[part[""]] if "" in part else part))
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            return None

    def put(self, key: str, outcome: Outcome) -> None:
        arrays: dict[str, Any] = {}

        def set_apart(values: Any) -> Any:
            if not isinstance(values, np.ndarray):
                return values.item()
            arrays[name := str(len(arrays))] = values
            return {"": name}

        text = np.frombuffer(json.dumps(outcome, default=set_apart).encode(), np.uint8)
        self.folder.mkdir(exist_ok=True)
        with replacing(self._path(key)) as draft, draft.open("wb") as file:
            np.savez(file, outcome=text, **arrays)

    def trim(self) -> None:
        """The newest of the other jobs stay, so that a change can be undone at no cost."""
        with suppress(OSError):
            others = [(path.stat(), path) for path in self.folder.glob("*.npz") if path.stem not in self._used]
            size = 0
            for status, path in sorted(others, key=lambda other: -other[0].st_mtime):
                if (size := size + status.st_size) > SPARE_BYTES:
                    path.unlink()
