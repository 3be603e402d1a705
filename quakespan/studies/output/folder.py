"""The output folder. A run works in a hidden folder inside it, so that earlier results outlast any failure."""

import hashlib
import itertools
import json
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from quakespan.inputs.files import file_error
from quakespan.studies.output.files import writing_to

_MANIFEST = ".written.json"  # the hash of each file that was written, which shows whether the user has edited it
_LOCK = ".lock"
_STAGE = ".running-"
_STUDY_MARK = ".study"  # in a subfolder of a study's files, which hold only for the archive that they came with


def default_folder(description: Path) -> Path:
    """Name the output folder that a run takes by default: NAME-results, beside NAME.yaml."""
    return description.with_name(f"{description.stem}-results")


@contextmanager
def locking(folder: Path) -> Iterator[None]:
    """Create an output folder, and keep other runs from writing to it within this block.

    The system releases the lock however a run ends.
    """
    with writing_to(folder):
        created = [path for path in (folder, *folder.parents) if not path.exists()]
        folder.mkdir(parents=True, exist_ok=True)
        try:
            with FileLock(folder / _LOCK, timeout=0):
                try:
                    yield
                finally:
                    with suppress(OSError):
                        (folder / _LOCK).unlink()
        except Timeout:
            raise file_error(
                folder, "another run is writing here", "let it end, or choose another folder with -o"
            ) from None
        finally:
            for path in created:
                with suppress(OSError):
                    path.rmdir()  # only if the run left it empty


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """Lock an output folder, and give a hidden folder inside it to write to. That one is deleted afterwards."""
    with locking(folder):
        for abandoned in folder.glob(f"{_STAGE}*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        stage = Path(tempfile.mkdtemp(prefix=_STAGE, dir=folder))
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)


def publish(stage: Path, folder: Path, names: Sequence[str]) -> None:
    """Move a run's main files from the staging folder into the output folder. The archive is the first name.

    The other old files are deleted before it is replaced, so that no old verdict stands beside a new archive.
    """
    for name in names[1:]:
        (folder / name).unlink(missing_ok=True)
    for name in names:
        (stage / name).replace(folder / name)


def publish_files(stage: Path, folder: Path, *, remove_stale: bool) -> list[Path]:
    """Move every file of a staging folder into `folder`, and return their new paths.

    A file in the way that the user has edited is renamed NAME.edited. With `remove_stale`, the unedited files of
    earlier runs are deleted.
    """
    if not (stage.exists() or (folder / _MANIFEST).exists()):
        return []
    folder.mkdir(exist_ok=True)
    try:
        written = dict(json.loads((folder / _MANIFEST).read_text()))
    except (OSError, ValueError, TypeError):
        written = {}
    new = {path.name: _digest(path) for path in sorted(stage.glob("*"))}
    for path in list(folder.iterdir()):
        if not path.is_file() or path.name == _MANIFEST:
            continue
        unedited = _digest(path) in (written.get(path.name), new.get(path.name))
        if path.name in new and not unedited:
            path.replace(_name_for_edited(path))
        elif remove_stale and unedited and path.name not in new:
            path.unlink()
    for name in new:
        (stage / name).replace(folder / name)
    (folder / _MANIFEST).write_text(json.dumps(new if remove_stale else {**written, **new}))
    return [folder / name for name in new]


def publish_study_files(stage: Path, folder: Path, subfolder: str | None) -> None:
    """Move a study's subfolder of files into the output folder, and remove the files of any earlier study.

    `subfolder` is None for a run with no study. Files that the user has edited or added stay.
    """
    names = {mark.parent.name for mark in folder.glob(f"*/{_STUDY_MARK}")}
    if subfolder:
        names.add(subfolder)
    for name in sorted(names):
        if publish_files(stage / name, folder / name, remove_stale=True):
            (folder / name / _STUDY_MARK).touch()


def _name_for_edited(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.edited{number or ''}{path.suffix}") for number in itertools.count())
    return next(name for name in names if not name.exists())


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
