"""The output folder. A run works in a hidden folder inside it, so that earlier results outlast any failure."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from filelock import FileLock, Timeout

from quakespan.archive.writer import replacing, write_text
from quakespan.inputs.files import file_error

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MANIFEST, _LOCK, _STAGE = ".written.json", ".lock", ".running-"


@contextmanager
def writing_to(place: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cure = "choose another place with -o, or check its permissions and free space"
        raise file_error(place, f"cannot write here: {error.strerror or error}", cure) from None


def write_output(path: Path, text: str) -> None:
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_text(path, text)


def write_figure(path: Path, draw: Callable[["Figure"], object], height: float) -> None:
    from quakespan.postproc.report.canvas import picture

    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise file_error(path, "a figure cannot be written in this format", "name it .png, .svg or .pdf")
    with writing_to(path), replacing(path) as draft:
        draft.write_bytes(picture(draw, height, path.suffix.lower()[1:]))


@contextmanager
def claiming(folder: Path) -> Iterator[None]:
    """One run at a time. The system lets go of the lock however a run ends."""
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
    with claiming(folder):
        for killed in folder.glob(f"{_STAGE}*"):
            shutil.rmtree(killed, ignore_errors=True)
        stage = Path(tempfile.mkdtemp(prefix=_STAGE, dir=folder))
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)


def publish(stage: Path, folder: Path, names: Sequence[str]) -> None:
    """The first name is the archive's. The others go before it does, so no old verdict stands beside a new archive."""
    for name in names[1:]:
        (folder / name).unlink(missing_ok=True)
    for name in names:
        (stage / name).replace(folder / name)


def publish_files(stage: Path, folder: Path, *, sweep: bool) -> list[Path]:
    """Moves new files in. With `sweep`, those of earlier runs go, unless the user has edited them."""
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
        untouched = _digest(path) in (written.get(path.name), new.get(path.name))
        if path.name in new and not untouched:
            spare = (path.with_name(f"{path.stem}.edited{n or ''}{path.suffix}") for n in range(10**6))
            path.replace(next(name for name in spare if not name.exists()))
        elif sweep and untouched and path.name not in new:
            path.unlink()
    for name in new:
        (stage / name).replace(folder / name)
    (folder / _MANIFEST).write_text(json.dumps(new if sweep else {**written, **new}))
    return [folder / name for name in new]


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
