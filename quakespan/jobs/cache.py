"""Finished jobs on disk, each under the hash of all that decides its outcome."""

import hashlib
import json
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.archive.atomic import replacing
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.engine import fingerprint
from quakespan.generator.job import Job

FOLDER = ".jobs"  # inside an output folder
_ARRAY_KEY = ""  # in an entry's JSON, a mapping with this key stands for the array that it names
SPARE_BYTES = 500e6  # of jobs that the last run did not use


def job_key(job: Job) -> str:
    """Hash a job's commands, procedure and settings, and the code that runs them.

    Titles and comments are left out.
    """

    def digest(values: Any) -> list[Any]:
        return [values.shape, values.dtype.str, hashlib.sha256(values.tobytes()).hexdigest()]

    commands = [(command.name, command.arguments) for block in job.blocks for command in block.commands]
    text = json.dumps([fingerprint(), job.procedure, commands, job.settings], default=digest)
    return hashlib.sha256(text.encode()).hexdigest()


class JobCache:
    """A folder with the outcomes of finished jobs, each under its `job_key`.

    An entry is a zip of plain arrays and JSON. Nothing in it is pickled, and a damaged one is run again.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._used: set[str] = set()

    def _path(self, key: str) -> Path:
        self._used.add(key)
        return self.folder / f"{key}.npz"

    def get(self, key: str) -> Outcome | None:
        """Read the outcome stored under a key, or None if it is absent or damaged."""
        try:
            with self._path(key).open("rb") as file, np.load(file, allow_pickle=False) as stored:

                def restore_array(mapping: dict[str, Any]) -> Any:
                    return stored[mapping[_ARRAY_KEY]] if _ARRAY_KEY in mapping else mapping

                return dict(json.loads(stored["outcome"].tobytes(), object_hook=restore_array))
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            return None

    def put(self, key: str, outcome: Outcome) -> None:
        """Store an outcome under a key."""
        arrays: dict[str, Any] = {}

        def set_array_aside(values: Any) -> Any:
            if not isinstance(values, np.ndarray):
                return values.item()
            name = str(len(arrays))
            arrays[name] = values
            return {_ARRAY_KEY: name}

        text = np.frombuffer(json.dumps(outcome, default=set_array_aside).encode(), np.uint8)
        self.folder.mkdir(exist_ok=True)
        with replacing(self._path(key)) as draft, draft.open("wb") as file:
            np.savez(file, outcome=text, **arrays)

    def trim(self) -> None:
        """Delete the oldest entries that this run did not use, beyond `SPARE_BYTES` of them.

        The newest stay, so that a change can be undone at no cost.
        """
        with suppress(OSError):
            others = [(path.stat(), path) for path in self.folder.glob("*.npz") if path.stem not in self._used]
            size = 0
            for status, path in sorted(others, key=lambda other: -other[0].st_mtime):
                size += status.st_size
                if size > SPARE_BYTES:
                    path.unlink()
