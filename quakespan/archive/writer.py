"""Writing an archive, group by group, with its units and checksums."""

import io
import json
import platform
import signal
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from quakespan.archive.atomic import sync_to_disk
from quakespan.archive.integrity import COLUMN_CHECKSUMS, GROUPS, column_checksums, seal
from quakespan.archive.layout import CHECKSUM, FORMAT, FORMAT_VERSION, UNITS, Result, checksum
from quakespan.version import __version__

_COMPRESS_FROM = 500_000  # values; responses shrink by a third, which on less is not worth the time
_TEXT = h5py.string_dtype()
_TEXT_TYPE = h5py.h5t.py_create(_TEXT, logical=True)
_SCALAR = h5py.h5s.create(h5py.h5s.SCALAR)
_LINKS = h5py.h5p.create(h5py.h5p.LINK_CREATE)
_LINKS.set_create_intermediate_group(True)
_LINKS.set_char_encoding(h5py.h5t.CSET_UTF8)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Delay Ctrl-C until the block's end.

    Raised inside a call from HDF5, it would be lost or turn into another error.
    """
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) is None:
        yield
        return
    caught: list[int] = []
    usual_handler = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual_handler)
        if caught:
            signal.raise_signal(signal.SIGINT)


class Writer:
    """Creates an archive at `path`, and adds results to it. The file is open only while a group is written."""

    @_uninterrupted()
    def __init__(self, path: Path) -> None:
        self.path = path
        self._groups: set[str] = set()
        with _opened(path, "w") as file:
            file.attrs.update(
                format=FORMAT,
                format_version=FORMAT_VERSION,
                run_id=uuid.uuid4().hex,
                created=datetime.now(UTC).isoformat(timespec="seconds"),
                quakespan_version=__version__,
                python_version=platform.python_version(),
                numpy_version=np.__version__,
            )
            seal(file, list(file.attrs), ())

    @_uninterrupted()
    def write(self, group: str, result: Result, *, single_precision: bool = False) -> None:
        """Add a result's attributes and datasets to a group, which is created if need be.

        `single_precision` halves the size of its floats, except times and ground accelerations.
        """
        with _opened(self.path, "r+") as file:
            target = file.require_group(group)
            for key, value in result.attributes.items():
                target.attrs[key] = value
            for name, values in result.data.items():
                if values.dtype.kind in "UO":
                    texts = values.astype(object)
                    target.create_dataset(name, data=texts, dtype=_TEXT).attrs[CHECKSUM] = checksum(texts)
                elif values.dtype.kind != "f":
                    target.create_dataset(name, data=values).attrs[CHECKSUM] = checksum(values)
                else:
                    leaf = name.rpartition("/")[2]
                    single = single_precision and leaf not in ("time", "acceleration")
                    _add_floats(target, name, np.asarray(values, np.float32 if single else float, "C"), UNITS[leaf])
            seal(target, result.attributes, result.data)
        self._groups.add(group)

    def flush(self) -> None:
        """Finish the archive: list the groups that were written, and wait until it is on the disk."""
        self.write("/", Result({GROUPS: json.dumps(sorted(self._groups - {"/"}))}))
        sync_to_disk(self.path)

    def write_texts(self, group: str, **texts: str) -> None:
        """Add one dataset of text to a group for each keyword."""
        self.write(group, Result(data={name: np.array(text, dtype=object) for name, text in texts.items()}))


class _ErrorHoldingFile(io.FileIO):
    """A file that holds a failed write's error in `failure`, and does not raise it.

    HDF5 would print tracebacks as it closes, and may crash.
    """

    failure: OSError | None = None

    def write(self, content: Any) -> int:
        """Write all of the content, unless a write has failed. Report it as written either way."""
        remaining = memoryview(content).cast("B")
        size = len(remaining)
        with self._holding_error():
            while remaining and not self.failure:
                remaining = remaining[super().write(remaining) :]
        return size

    def truncate(self, size: int | None = None) -> int:
        """Set the file's size. Report it as set even if that fails."""
        with self._holding_error():
            super().truncate(size)
        return size or 0

    @contextmanager
    def _holding_error(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = error


@contextmanager
def _opened(path: Path, mode: str) -> Iterator[Any]:
    with _ErrorHoldingFile(path, "w+" if mode == "w" else mode) as disk:
        try:
            with h5py.File(disk, mode, libver=("v108", "latest")) as file:  # from 1.8, metadata has checksums
                yield file
        finally:
            if disk.failure:
                raise disk.failure


def _add_floats(group: Any, name: str, values: NDArray[Any], units: str) -> None:
    """Add a dataset of floats, with its units and checksum. A large one is compressed.

    A history has hundreds of small datasets, and h5py's low-level calls make them in a third of the time.
    """
    if values.size >= _COMPRESS_FROM:
        compressed = group.create_dataset(name, data=values, compression="gzip", compression_opts=1, shuffle=True)
        if values.ndim > 1:
            compressed.attrs[COLUMN_CHECKSUMS] = column_checksums(values)
        dataset = compressed.id
    else:
        kind = h5py.h5t.py_create(values.dtype)
        space = h5py.h5s.create_simple(values.shape)
        dataset = h5py.h5d.create(group.id, name.encode(), kind, space, lcpl=_LINKS)
        dataset.write(h5py.h5s.ALL, h5py.h5s.ALL, values)
    h5py.h5a.create(dataset, b"units", _TEXT_TYPE, _SCALAR).write(np.array(units, dtype=_TEXT))
    h5py.h5a.create(dataset, CHECKSUM.encode(), h5py.h5t.STD_I64LE, _SCALAR).write(np.array(checksum(values)))
