"""What lets a reader tell that an archive is whole: checksums of attributes, and lists of datasets and groups.

A result that lacks an attribute or a dataset can look like a better one, as a collapsed history does without its
status. So the writer records what it wrote, whatever that is, and the reader holds the archive to that record.
"""

import json
import zlib
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quakespan.archive.layout import CHECKSUM, checksum

DATASETS = "datasets"  # an attribute of every written group: the paths of its datasets, as JSON
GROUPS = "groups"  # an attribute of the root: the paths of all written groups, as JSON
COLUMN_CHECKSUMS = "column_crc32"  # an attribute of a large dataset: a checksum for each index of its second axis

# These differ between runs with the same results, and no check reads them.
_UNCHECKED = ("log", "seconds", "reused", "run_id", "created")


class Damaged(ValueError):
    """The error for an archive that is not as it was written."""


def to_python(value: Any) -> Any:
    """Turn a numpy array or scalar into Python lists and numbers. Leave any other value as it is."""
    return value.tolist() if hasattr(value, "tolist") else value


def _attribute_checksum(value: Any) -> int:
    return zlib.crc32(json.dumps(to_python(value), default=repr).encode())


def column_checksums(values: NDArray[Any]) -> NDArray[np.uint32]:
    """Compute the checksum of each `values[:, index]`, so that one column can be verified without the others."""
    return np.array([checksum(column) for column in values.swapaxes(0, 1)], dtype=np.uint32)


def seal(group: Any, attributes: Iterable[str], datasets: Iterable[str]) -> None:
    """Record, in a group's own attributes, the checksums of these attributes and the names of these datasets.

    Call it just after they are written. What the group recorded earlier is kept.
    """
    stored = group.attrs
    listing = json.dumps(sorted({*json.loads(stored.get(DATASETS, "[]")), *datasets}))
    checksums = json.loads(stored.get(CHECKSUM, "{}"))
    checksums |= {name: _attribute_checksum(stored[name]) for name in attributes if name not in _UNCHECKED}
    checksums[DATASETS] = _attribute_checksum(listing)
    stored.update({DATASETS: listing, CHECKSUM: json.dumps(checksums, sort_keys=True)})


def is_sealed(group: Any) -> bool:
    """Tell whether a group carries the record of its contents that `seal` writes.

    Either of the record's two attributes counts, so that the loss of the other is noticed.
    """
    return CHECKSUM in group.attrs or DATASETS in group.attrs


def sealed_attributes(group: Any) -> dict[str, Any]:
    """Read a group's attributes, and raise `Damaged` if one is missing or has changed.

    Those that someone has added since are ignored.
    """
    stored = group.attrs
    name = group_name(group)
    if CHECKSUM not in stored:
        raise Damaged(f"{name} lacks its attribute '{CHECKSUM}'")
    try:
        checksums = dict(json.loads(stored[CHECKSUM]))
    except (TypeError, ValueError):
        checksums = {}
    if DATASETS not in checksums:
        raise Damaged(f"the attribute '{CHECKSUM}' of {name} has changed since it was written")
    attributes = {}
    for key, expected in checksums.items():
        if key not in stored:
            raise Damaged(f"{name} lacks its attribute '{key}'")
        attributes[key] = to_python(stored[key])
        if _attribute_checksum(attributes[key]) != expected:
            raise Damaged(f"the attribute '{key}' of {name} has changed since it was written")
    return attributes | {key: to_python(stored[key]) for key in _UNCHECKED if key in stored}


def group_name(group: Any) -> str:
    """Name a group for a message: its path, or "the root"."""
    return str(group.name).lstrip("/") or "the root"
