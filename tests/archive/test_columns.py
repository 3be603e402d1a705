"""One column of a large dataset is read and verified without the others."""

import h5py
import numpy as np
import pytest

import quakespan
from quakespan.archive.layout import Result
from quakespan.archive.reader import Archive
from quakespan.archive.writer import Writer

PATH = "history/m/nodes/displacement"


def written(folder, steps):
    """An archive in which node n has moved by n, at every step and along every axis."""
    writer = Writer(folder / "a.h5")
    values = np.ones((steps, 100, 3)) * np.arange(100)[:, None]
    writer.write("history/m", Result(data={"nodes/displacement": values}), single_precision=True)
    writer.flush()
    return writer.path


@pytest.mark.parametrize("steps", [10, 2000])
def test_a_changed_value_in_the_column_is_found(tmp_path, steps):
    path = written(tmp_path, steps)
    assert Archive(path).dataset_column(PATH, 7).tolist() == [[7, 7, 7]] * steps
    with h5py.File(path, "r+") as file:
        file[PATH][5, 7, 1] = 0
    with pytest.raises(quakespan.InputError, match=f"{PATH} has changed"):
        Archive(path).dataset_column(PATH, 7)


def test_the_other_columns_are_not_read_unless_the_checksums_of_columns_are_lost(tmp_path):
    path = written(tmp_path, 2000)
    with h5py.File(path, "r+") as file:
        file[PATH][5, 90, 1] = 0
    assert (Archive(path).dataset_column(PATH, 7) == 7).all()
    with pytest.raises(quakespan.InputError, match="has changed"):
        Archive(path).dataset(PATH)
    with h5py.File(path, "r+") as file:
        del file[PATH].attrs["column_crc32"]
    with pytest.raises(quakespan.InputError, match="has changed"):
        Archive(path).dataset_column(PATH, 7)


def test_whole_values_outlast_a_damaged_checksum_of_their_column(tmp_path):
    path = written(tmp_path, 2000)
    with h5py.File(path, "r+") as file:
        file[PATH].attrs["column_crc32"] += 1
    assert (Archive(path).dataset_column(PATH, 7) == 7).all()
