"""Reading an archive. No file stays open, so users may move it or open it in other programs."""

import copy
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from quakespan.archive import format_1
from quakespan.archive.integrity import DATASETS, GROUPS, Damaged, group_name, is_sealed, plain, sealed_attributes
from quakespan.archive.layout import CHECKSUM, FORMAT, FORMAT_VERSION, Result, checksum, variant_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.loader import validate
from quakespan.inputs.errors import InputError
from quakespan.inputs.files import file_error
from quakespan.inputs.source import Source

_SHARED = ("description", "site", "displacement_spectrum", "motion_fit")


def _not_whole(path: Path, why: object) -> InputError:
    cure = "give the results.h5 that 'quakespan run' wrote; if it is damaged, run the bridge again"
    return file_error(path, f"this is not a whole quakespan archive ({why})", cure)


class _Datasets(dict[str, NDArray[Any]]):
    """Of one group. To ask for one that it lacks is to find the archive damaged."""

    def __init__(self, path: Path, group: str) -> None:
        self._path, self._group = path, group

    def __missing__(self, name: str) -> NDArray[Any]:
        raise _not_whole(self._path, f"it lacks {self._group}/{name}")


class _Attributes(dict[str, Any]):
    """Of one group, likewise."""

    def __init__(self, path: Path, group: str, found: dict[str, Any]) -> None:
        super().__init__(found)
        self._path, self._group = path, group

    def __missing__(self, name: str) -> Any:
        raise _not_whole(self._path, f"{self._group} lacks its attribute '{name}'")


class Archive:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.attributes: dict[str, Any] = {}
        self._prefix = ""
        self._seen: dict[str, dict[str, Any]] = {}
        if not path.is_file():
            raise file_error(path, "there is no such file", "give the results.h5 that 'quakespan run' wrote")
        with self._open() as file:
            self._sealed = _format_version(path, file) > 1 or is_sealed(file)
            self.attributes = self._attributes(file)
            if self._sealed:
                _require_listed_contents(file)
            else:
                format_1.require_whole(file)

    @contextmanager
    def _open(self) -> Iterator[Any]:
        try:
            with h5py.File(self.path, "r") as file:
                if self.attributes and file.attrs.get("run_id") != self.attributes.get("run_id"):
                    raise file_error(self.path, "a later run has replaced this archive", "open it again")
                yield file
        except (OSError, KeyError, RuntimeError, ValueError, TypeError) as error:
            raise _not_whole(self.path, error) from None

    def variant(self, name: str) -> "Archive":
        """A view whose results are those of a further run. The inputs are shared."""
        view = copy.copy(self)
        view._prefix = variant_group(name)
        vars(view).update(bridge=self.bridge.under(name), plan={**self.plan, "variants": [], "groups": []})
        return view

    def _path(self, path: str) -> str:
        return path if path in _SHARED else self._prefix + path

    def text(self, path: str) -> str:
        with self._open() as file:
            return str(self._values(file, path))

    def dataset(self, path: str, part: Any = ()) -> NDArray[np.float64]:
        with self._open() as file:
            return np.asarray(self._values(file, self._path(path))[part], dtype=float)

    def read(self, group: str, keep: Callable[[str], bool] = lambda path: True) -> Result | None:
        """A group with those datasets below it that `keep` accepts, or None if the run did not make it."""
        with self._open() as file:
            if (group := self._path(group)) not in file:
                return None
            root = file[group]
            result = Result(self._attributes(root), _Datasets(self.path, group))
            names: list[str] = []
            root.id.links.visit(lambda name: names.append(name.decode()))
            if lost := _listed_datasets(file, group).difference(names):
                raise Damaged(f"it lacks {group}/{min(lost)}")
            for name in filter(keep, names):
                if isinstance(item := root[name], h5py.Dataset):
                    values = _checked_values(item, self._sealed)
                    result.data[name] = values.astype(float) if values.dtype.kind == "f" else values
            return result

    def attributes_of(self, group: str) -> dict[str, Any]:
        """Without the engine's log."""
        if (path := self._path(group)) not in self._seen:
            with self._open() as file:
                self._seen[path] = self._attributes(file[path])
                self._seen[path].pop("log", None)
        return self._seen[path]

    def _attributes(self, group: Any) -> dict[str, Any]:
        if is_sealed(group):
            found = {key: value for key, value in sealed_attributes(group).items() if key not in (DATASETS, GROUPS)}
        else:
            found = {key: plain(value) for key, value in group.attrs.items()}
        return _Attributes(self.path, group_name(group), found)

    def _values(self, file: Any, path: str) -> NDArray[Any]:
        if path not in file:
            raise Damaged(f"it lacks {path}")
        return _checked_values(file[path], self._sealed)

    @cached_property
    def plan(self) -> dict[str, Any]:
        """What the run set out to do: `analyses`, `motions`, and the `groups` of its results, in order."""
        return dict(json.loads(self.text("plan")))

    @cached_property
    def bridge(self) -> Bridge:
        """The description as it was run, with any `--set` applied."""
        file = self.attributes_of("description")["file"]
        source = Source(json.loads(self.text("description/json")), self.text("description/text"), file)
        return validate(source)


def _format_version(path: Path, file: Any) -> int:
    if str(file.attrs.get("format")) != FORMAT:
        raise file_error(path, "this is not a quakespan archive", "give the results.h5 that 'quakespan run' wrote")
    version = plain(file.attrs.get("format_version"))
    if not isinstance(version, int) or version < 1:
        raise Damaged("the root lacks its attribute 'format_version'")
    if version > FORMAT_VERSION:
        message = f"the archive has format version {version}, and this quakespan reads up to {FORMAT_VERSION}"
        raise file_error(path, message, "upgrade quakespan")
    return version


def _require_listed_contents(file: Any) -> None:
    """The root lists no groups while the run is still writing them."""
    root = sealed_attributes(file)
    for dataset in json.loads(root[DATASETS]):
        if dataset not in file:
            raise Damaged(f"it lacks {dataset}")
    for group in json.loads(root.get(GROUPS, "[]")):
        if group not in file:
            raise Damaged(f"it lacks the group {group}")
        if not is_sealed(file[group]):
            raise Damaged(f"{group} lacks its attributes")


def _listed_datasets(file: Any, group: str) -> set[str]:
    """The paths below a group that were written there, as part of it or of a group above it."""
    listed: set[str] = set()
    parts = group.split("/")
    for depth in range(1, len(parts) + 1):
        if is_sealed(owner := file["/".join(parts[:depth])]):
            below = "".join(f"{part}/" for part in parts[depth:])
            paths = json.loads(sealed_attributes(owner)[DATASETS])
            listed.update(path.removeprefix(below) for path in paths if path.startswith(below))
    return listed


def _checked_values(dataset: Any, sealed: bool) -> NDArray[Any]:
    """A changed bit would otherwise be a wrong number that looks right. Format 1 has no checksums of integers."""
    values = np.array(dataset.asstr()[()], dtype=object) if dataset.dtype.kind == "O" else np.asarray(dataset[()])
    expected = dataset.attrs.get(CHECKSUM)
    if expected is None and sealed:
        raise Damaged(f"{dataset.name} lacks its attribute '{CHECKSUM}'")
    if expected is not None and not np.array_equal(expected, checksum(values)):
        raise Damaged(f"{dataset.name} has changed since it was written")
    return values
