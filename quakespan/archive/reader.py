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
from quakespan.archive.integrity import (
    COLUMN_CHECKSUMS,
    DATASETS,
    GROUPS,
    Damaged,
    group_name,
    is_sealed,
    sealed_attributes,
    to_python,
)
from quakespan.archive.layout import CHECKSUM, FORMAT, FORMAT_VERSION, Result, checksum, variant_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.loader import validate
from quakespan.inputs.errors import InputError
from quakespan.inputs.files import file_error
from quakespan.inputs.source import Source

_SHARED = ("description", "site", "displacement_spectrum", "motion_fit")  # groups that no variant has a copy of


def _damage_error(path: Path, why: object) -> InputError:
    fix = "give the results.h5 that 'quakespan run' wrote; if it is damaged, run the bridge again"
    return file_error(path, f"this is not a whole quakespan archive ({why})", fix)


class _Datasets(dict[str, NDArray[Any]]):
    """A group's datasets by path. Asking for one that it lacks reports the archive as damaged."""

    def __init__(self, path: Path, group: str) -> None:
        self._path = path
        self._group = group

    def __missing__(self, name: str) -> NDArray[Any]:
        raise _damage_error(self._path, f"it lacks {self._group}/{name}")


class _Attributes(dict[str, Any]):
    """A group's attributes by name. Asking for one that it lacks reports the archive as damaged."""

    def __init__(self, path: Path, group: str, attributes: dict[str, Any]) -> None:
        super().__init__(attributes)
        self._path = path
        self._group = group

    def __missing__(self, name: str) -> Any:
        raise _damage_error(self._path, f"{self._group} lacks its attribute '{name}'")


class Archive:
    """A results.h5, for reading. Whatever is read is verified, and damage raises `InputError`."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.attributes: dict[str, Any] = {}
        self._prefix = ""
        self._attributes_read: dict[str, dict[str, Any]] = {}
        if not path.is_file():
            raise file_error(path, "there is no such file", "give the results.h5 that 'quakespan run' wrote")
        with self._open() as file:
            self._sealed = _format_version(path, file) > 1 or is_sealed(file)
            self.attributes = self._attributes(file)
            if self._sealed:
                _require_listed_contents(file)
            else:
                format_1.require_complete(file)

    @contextmanager
    def _open(self) -> Iterator[Any]:
        try:
            with h5py.File(self.path, "r") as file:
                if self.attributes and file.attrs.get("run_id") != self.attributes.get("run_id"):
                    raise file_error(self.path, "a later run has replaced this archive", "open it again")
                yield file
        except (OSError, KeyError, RuntimeError, ValueError, TypeError) as error:
            raise _damage_error(self.path, error) from None

    def variant(self, name: str) -> "Archive":
        """Return a view of the archive that reads the results of one variant, such as `lower-bound`.

        The inputs are shared with the bridge as described.
        """
        view = copy.copy(self)
        view._prefix = variant_group(name)
        vars(view).update(bridge=self.bridge.under(name), plan={**self.plan, "variants": [], "groups": []})
        return view

    def _path(self, path: str) -> str:
        return path if path in _SHARED else self._prefix + path

    def text(self, path: str) -> str:
        """Read a dataset of text."""
        with self._open() as file:
            return str(self._values(file, path))

    def dataset(self, path: str) -> NDArray[np.float64]:
        """Read a whole dataset of numbers, as floats."""
        with self._open() as file:
            return np.asarray(self._values(file, self._path(path)), dtype=float)

    def dataset_column(self, path: str, index: int) -> NDArray[np.float64]:
        """Read `dataset[:, index]`, such as one node's displacement at every step, and verify it.

        Of a large dataset only that column is read. The whole is read and verified where the column has no checksum
        of its own, or disagrees with it: that tells damaged values from a damaged checksum.
        """
        path = self._path(path)
        with self._open() as file:
            column = _verified_column(file[path], index) if path in file else None
            if column is None:
                column = self._values(file, path)[:, index]
            return np.array(column, dtype=float)

    def read(self, group: str, keep: Callable[[str], bool] = lambda path: True) -> Result | None:
        """Read a group's attributes, and the datasets below it whose paths `keep` accepts.

        Return None if the run did not make the group.
        """
        with self._open() as file:
            group = self._path(group)
            if group not in file:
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
        """Read a group's attributes, all but the engine's log."""
        if (path := self._path(group)) not in self._attributes_read:
            with self._open() as file:
                self._attributes_read[path] = self._attributes(file[path])
                self._attributes_read[path].pop("log", None)
        return self._attributes_read[path]

    def _attributes(self, group: Any) -> dict[str, Any]:
        if is_sealed(group):
            attributes = {
                key: value for key, value in sealed_attributes(group).items() if key not in (DATASETS, GROUPS)
            }
        else:
            attributes = {key: to_python(value) for key, value in group.attrs.items()}
        return _Attributes(self.path, group_name(group), attributes)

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
    version = to_python(file.attrs.get("format_version"))
    if not isinstance(version, int) or version < 1:
        raise Damaged("the root lacks its attribute 'format_version'")
    if version > FORMAT_VERSION:
        message = f"the archive has format version {version}, and this quakespan reads up to {FORMAT_VERSION}"
        raise file_error(path, message, "upgrade quakespan")
    return version


def _require_listed_contents(file: Any) -> None:
    """Raise `Damaged` if a dataset or group that the root lists is missing.

    The root lists no groups while the run is still writing them.
    """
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
    """List the datasets that were written below a group, as part of it or of a group above it."""
    listed: set[str] = set()
    parts = group.split("/")
    for depth in range(1, len(parts) + 1):
        owner = file["/".join(parts[:depth])]
        if is_sealed(owner):
            below = "".join(f"{part}/" for part in parts[depth:])
            paths = json.loads(sealed_attributes(owner)[DATASETS])
            listed.update(path.removeprefix(below) for path in paths if path.startswith(below))
    return listed


def _verified_column(dataset: Any, index: int) -> NDArray[Any] | None:
    """Read one column alone. Return None unless it has a checksum of its own, and agrees with it."""
    checksums = dataset.attrs.get(COLUMN_CHECKSUMS)
    if np.shape(checksums) != (dataset.shape[1],):
        return None
    column: NDArray[Any] = dataset[:, index]
    return column if checksum(column) == checksums[index] else None


def _checked_values(dataset: Any, sealed: bool) -> NDArray[Any]:
    """Read a dataset and verify its checksum: a changed bit would be a wrong number that looks right.

    Format 1 has no checksums of integers.
    """
    values = np.array(dataset.asstr()[()], dtype=object) if dataset.dtype.kind == "O" else np.asarray(dataset[()])
    expected = dataset.attrs.get(CHECKSUM)
    if expected is None and sealed:
        raise Damaged(f"{dataset.name} lacks its attribute '{CHECKSUM}'")
    if expected is not None and not np.array_equal(expected, checksum(values)):
        raise Damaged(f"{dataset.name} has changed since it was written")
    return values
