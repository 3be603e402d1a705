"""With any one attribute, dataset or group removed or changed, an archive gives the same checks or is refused."""

import gzip
import shutil

import h5py
import numpy as np
import pytest

import quakespan
from quakespan.archive.layout import Result
from quakespan.archive.reader import Archive
from quakespan.archive.writer import Writer

from tests.support.helpers import ROOT, command

FAULT = ROOT / "tests" / "faults" / "archive-missing-attribute"


@pytest.fixture(scope="module")
def collapsed(analyse):
    """A lone pier that falls under its one motion."""
    run = analyse(FAULT / "pier.yaml", "model.column_law=stable")
    assert run.summary["history"][0]["status"] == "collapsed" and run.summary["status"] == "fail"
    return run.response.archive.path


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    path = tmp_path_factory.mktemp("released") / "format-1.h5"
    path.write_bytes(gzip.decompress((ROOT / "tests" / "released" / "format-1.h5.gz").read_bytes()))
    return path


def remove_attribute(file, name, key):
    del file[name].attrs[key]


def change_attribute(file, name, key):
    value = file[name].attrs[key]
    if isinstance(value, str):
        file[name].attrs[key] = "collapsed" if value == "completed" else "completed"
    else:
        file[name].attrs[key] = not value if isinstance(value, np.bool_) else 2 * value + 1


def remove_item(file, name, _):
    del file[name]


def change_dataset(file, name, _):
    dataset = file[name]
    if dataset.dtype.kind == "O":
        dataset[...] = "changed"
    else:
        dataset[...] = ~dataset[()] if dataset.dtype.kind == "b" else dataset[()] // 2 + 1


def damaged(path, folder, damage, name, key=None):
    copy = shutil.copy(path, folder / "damaged.h5")
    with h5py.File(copy, "r+") as file:
        damage(file, name, key)
    return copy


def places(path, damage):
    """Each item, or each attribute of each item, that `damage` applies to."""
    with h5py.File(path) as file:
        items = {"/": file}
        file.visititems(items.__setitem__)
        if damage in (remove_attribute, change_attribute):
            return [(name, key) for name, item in items.items() for key in item.attrs]
        kinds = h5py.Dataset if damage is change_dataset else h5py.Dataset | h5py.Group
        return [(name, None) for name, item in items.items() if name != "/" and isinstance(item, kinds)]


def verdict(path):
    summary = quakespan.open(path).summary
    return repr([summary[key] for key in ("status", "checks", "history", "supports", "csm")])


def unnoticed(path, folder, damage, chosen):
    """The places at which the damage changes a check, or is refused without naming its group."""
    whole, found = verdict(path), []
    for name, key in chosen:
        try:
            if verdict(damaged(path, folder, damage, name, key)) != whole:
                found.append((name, key))
        except quakespan.InputError as error:
            if name != "/" and name.split("/")[0] not in error.problems[0].message:
                found.append((name, key, error.problems[0].message))
    return found


@pytest.mark.parametrize("key", ["scale", "status", "reason", "collapsed_at", "crc32", "datasets"])
@pytest.mark.parametrize("damage", [remove_attribute, change_attribute])
def test_a_collapsed_history_needs_each_attribute(collapsed, tmp_path, damage, key):
    with pytest.raises(quakespan.InputError, match=f"not a whole .*(history/m .*'{key}'|'{key}' of history/m)"):
        quakespan.open(damaged(collapsed, tmp_path, damage, "history/m", key))


def test_the_command_exits_2_and_names_the_group(collapsed, tmp_path):
    done = command("check", damaged(collapsed, tmp_path, remove_attribute, "history/m", "status"))
    assert done.returncode == 2 and "history/m" in done.stderr


@pytest.mark.parametrize(
    ("damage", "name", "key"),
    [
        (remove_attribute, "history/Pulse", "status"),
        (remove_attribute, "history/Pulse", "scale"),
        (change_attribute, "history/Pulse", "status"),
        (remove_attribute, "pushover/bridge/transverse", "limit_support"),
        (remove_item, "pushover/modes/transverse/3", None),
    ],
)
def test_format_1_is_held_to_what_it_always_had(released, tmp_path, damage, name, key):
    with pytest.raises(quakespan.InputError, match=f"not a whole .*{name}"):
        Archive(damaged(released, tmp_path, damage, name, key))


@pytest.mark.parametrize(
    ("damage", "name", "key"),
    [
        (remove_attribute, "new/group", "flag"),
        (change_attribute, "new/group", "pair"),
        (remove_attribute, "new/group/counts", "crc32"),
        (change_dataset, "new/group/counts", None),
        (remove_item, "new/group/part/time", None),
        (remove_item, "new", None),
    ],
)
def test_whatever_is_written_is_covered(tmp_path, damage, name, key):
    writer = Writer(path := tmp_path / "a.h5")
    writer.write("new/group", Result({"flag": True}, {"counts": np.arange(4)}))
    writer.write("new/group", Result({"pair": [1.5, 2.0]}, {"part/time": np.ones(3)}))
    writer.flush()
    assert Archive(path).read("new/group").attributes == {"flag": True, "pair": [1.5, 2.0]}
    with pytest.raises(quakespan.InputError, match=r"not a whole .*new/group"):
        Archive(damaged(path, tmp_path, damage, name, key)).read("new/group")


def test_an_added_attribute_is_passed_over(collapsed, tmp_path):
    def annotate(file, name, key):
        file[name].attrs[key] = True

    assert "optional" not in Archive(damaged(collapsed, tmp_path, annotate, "modal", "optional")).attributes_of("modal")


@pytest.mark.long
@pytest.mark.parametrize("archive", ["collapsed", "released"])
def test_no_attribute_of_a_group_is_lost_unnoticed(archive, request, tmp_path):
    path = request.getfixturevalue(archive)
    with h5py.File(path) as file:
        chosen = [place for place in places(path, remove_attribute) if isinstance(file[place[0]], h5py.Group)]
    assert len(chosen) > 100 and not unnoticed(path, tmp_path, remove_attribute, chosen)


@pytest.mark.validation
@pytest.mark.parametrize(
    ("archive", "damage"),
    [
        *(("collapsed", damage) for damage in (remove_attribute, change_attribute, remove_item, change_dataset)),
        *(("released", damage) for damage in (remove_attribute, remove_item)),
    ],
)
def test_no_single_damage_goes_unnoticed(archive, damage, request, tmp_path):
    """Format 1 has no checksums of attributes or integers, so only their loss can be found."""
    path = request.getfixturevalue(archive)
    assert not unnoticed(path, tmp_path, damage, places(path, damage))
