"""Changing an archive on purpose, in a way that the reader accepts."""

import json
from contextlib import contextmanager

import h5py
import numpy as np

from quakespan.archive.integrity import DATASETS, GROUPS, is_sealed, seal
from quakespan.archive.layout import CHECKSUM, checksum


@contextmanager
def edited(path):
    """The archive, open for writing. Afterwards its checksums and lists are made again, as if a run had written it."""
    with h5py.File(path, "r+") as file:
        yield file
        items = {}
        file.visititems(items.__setitem__)
        for item in items.values():
            if isinstance(item, h5py.Dataset):
                is_text = item.dtype.kind == "O"
                item.attrs[CHECKSUM] = checksum(np.array(item.asstr()[()], object) if is_text else np.asarray(item[()]))
        groups = {name: item for name, item in items.items() if isinstance(item, h5py.Group) and is_sealed(item)}
        file.attrs[GROUPS] = json.dumps(sorted(groups))
        for group in (file, *groups.values()):
            datasets = [name for name in json.loads(group.attrs.pop(DATASETS)) if name in group]
            del group.attrs[CHECKSUM]
            seal(group, list(group.attrs), datasets)
