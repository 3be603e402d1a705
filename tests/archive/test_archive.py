import json
import os
import shutil
import signal
import subprocess
import sys

import h5py
import numpy as np
import pytest

import quakespan
from quakespan.archive.layout import FORMAT_VERSION, Result
from quakespan.archive.writer import Writer

from tests.support.archive_edits import edited
from tests.support.helpers import LONE_PIER, G, command, described, python, record_values


def test_plain_h5py_reads_everything_and_floats_have_units(finished):
    with h5py.File(finished / "results.h5") as file:
        assert (file.attrs["format"], file.attrs["format_version"]) == ("quakespan", FORMAT_VERSION)
        assert file.attrs["opensees_version"].startswith("3.")
        assert file["description/text"].asstr()[()] == (finished.parent / "bridge.json").read_text()
        assert json.loads(file["summary"][()]) == json.loads((finished / "summary.json").read_text())
        names = []
        file.visit(names.append)
        floats = [file[name] for name in names if isinstance(file[name], h5py.Dataset) and file[name].dtype.kind == "f"]
        assert len(floats) > 500
        assert all(dataset.attrs["units"] and np.isfinite(dataset[()]).all() for dataset in floats)


def test_a_history_keeps_its_motion_and_consistent_strains(finished):
    with h5py.File(finished / "results.h5") as file:
        history = file["history/Sylmar"]
        peak = np.abs(history["ground/acceleration"]).max(0)[0]
        assert peak == pytest.approx(7 * G * np.abs(record_values("SYL090")[1]).max(), rel=1e-3)
        hinge = history["supports/Bent 2/columns/1/base"]
        lever = (60 - 4 - 0.875) / 2 + (60 - 4 - 1.75 - 1.41) / 2  # in, core edge to the far bar
        spread = hinge["core_strain"][()] + hinge["bar_strain"][()]
        assert spread == pytest.approx(np.hypot(*hinge["curvature"][()].T) * lever * 0.0254, abs=1e-7)


def test_a_later_format_or_a_damaged_file_is_refused(finished, tmp_path):
    copy = shutil.copy(finished / "results.h5", tmp_path / "a.h5")
    with h5py.File(copy, "r+") as file:
        file.attrs["format_version"] = 99
    with pytest.raises(quakespan.InputError, match="upgrade quakespan"):
        quakespan.open(copy)
    copy.write_bytes((finished / "results.h5").read_bytes()[:100_000])
    with pytest.raises(quakespan.InputError, match="not a whole quakespan archive"):
        quakespan.open(copy)


def test_one_changed_bit_in_a_result_is_found(finished, tmp_path):
    with h5py.File(finished / "results.h5") as file:
        at = file["pushover/bents/Bent 2/transverse/displacement"].id.get_offset() + 8 * 20 + 5
    content = bytearray((finished / "results.h5").read_bytes())
    content[at] ^= 1
    (tmp_path / "a.h5").write_bytes(content)
    with pytest.raises(quakespan.InputError, match="displacement has changed since it was written"):
        quakespan.open(tmp_path / "a.h5")


def test_opening_an_archive_runs_none_of_its_text(finished, tmp_path):
    copy, mark = shutil.copy(finished / "results.h5", tmp_path / "a.h5"), tmp_path / "ran"
    with edited(copy) as file:
        texts = {
            "gravity/commands": f"open({str(mark)!r}, 'w')",
            "description/text": f"!!python/object/apply:os.mkdir [{mark}]",
        }
        for path, text in texts.items():
            del file[path]
            file[path] = text
    assert quakespan.open(copy).summary["checks"] and not mark.exists()


def with_earlier_results(finished, tmp_path):
    out = shutil.copytree(finished, tmp_path / "out", ignore=shutil.ignore_patterns(".jobs", "decks"))
    (tmp_path / "b.json").write_text(json.dumps(described(LONE_PIER, motions={})))
    return out, lambda: {path.name: path.read_bytes() for path in out.iterdir() if path.is_file()}


@pytest.mark.parametrize("room", [pytest.param(3000, marks=pytest.mark.validation), 60_000])
def test_a_full_disk_loses_nothing(finished, tmp_path, room):
    """The system refuses to let any file grow past `room`, as it does on a full disk."""
    out, contents = with_earlier_results(finished, tmp_path)
    before = contents()
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))"
    done = python(
        "-c", f"{limit}; from quakespan.cli import main; main()", "run", tmp_path / "b.json", "-o", out, "-j", "1"
    )
    assert done.returncode == 2 and "cannot write here: File too large" in done.stderr and "free space" in done.stderr
    assert contents() == before and not list(out.glob(".running*"))


def test_a_read_only_folder_loses_nothing(finished, tmp_path):
    out, contents = with_earlier_results(finished, tmp_path)
    before, arguments = contents(), ("run", str(tmp_path / "b.json"), "-o", str(out))
    out.chmod(0o555)
    if os.geteuid():
        done = command(*arguments)
    elif shutil.which("setpriv"):  # root may write anywhere, until it gives that right up
        plain = ("setpriv", "--bounding-set=-dac_override", sys.executable, "-m", "quakespan")
        done = subprocess.run([*plain, *arguments], capture_output=True, text=True)
    else:
        pytest.skip("root may write to any folder, and setpriv is not installed")
    assert done.returncode == 2 and "cannot write here: Permission denied" in done.stderr
    assert contents() == before


def test_ctrl_c_waits_until_a_group_is_written(tmp_path):
    class Interrupting(dict):
        def items(self):
            signal.raise_signal(signal.SIGINT)
            return super().items()

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            Writer(tmp_path / "a.h5").write("group", Result(data=Interrupting(time=np.arange(3.0))))
    finally:
        signal.signal(signal.SIGINT, usual)
    with h5py.File(tmp_path / "a.h5") as file:
        assert file["group/time"][2] == 2
