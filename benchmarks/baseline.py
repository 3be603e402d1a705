"""A safety net for changes that must leave results alone: store a baseline, then compare later runs with it.

    python -m benchmarks.baseline store build/baseline          # before the change
    python -m benchmarks.baseline compare build/baseline        # after it
    python -m benchmarks.baseline recheck build/baseline        # quicker: the checks alone, on the stored archives

Each takes every shipped case and 30 random bridges, or those named after the folder (`meloland seed-7`). They keep the
summary, all that the archive holds, and the last line that each Python deck prints.
"""

import argparse
import json
import math
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import h5py
import numpy as np

ROOT = Path(__file__).resolve().parent.parent

TOLERANCE = 1e-6
SEEDS = range(30)
CASES = sorted(path.stem for path in (ROOT / "cases").glob("*.yaml") if "published" not in path.name)
DESIGN_CASES = [name for name in CASES if name.startswith("ddbd")]
BRIDGES = [*CASES, *(f"seed-{seed}" for seed in SEEDS)]
# These say how an archive was made, or repeat what is compared elsewhere.
NOT_RESULTS = {
    "column_crc32",
    "commands",
    "crc32",
    "created",
    "description",
    "log",
    "quakespan_version",
    "seconds",
    "summary",
}


def run_bridge(name, folder, motions_folder, with_decks):
    """Run a case or a random bridge into a folder, and with it each of its Python decks."""
    import quakespan

    from tests.support.random_bridges import random_bridge

    if name in DESIGN_CASES:  # it has no bars until it is designed
        folder.mkdir(parents=True, exist_ok=True)
        description = folder / "designed.yaml"
        design = [ROOT / "cases" / f"{name}.yaml", "--method", "ddbd", "-o", description, "--json"]
        with (folder / "design.json").open("w") as printed:
            subprocess.run([sys.executable, "-m", "quakespan", "design", *design], stdout=printed, check=True)
    elif name in CASES:
        description = ROOT / "cases" / f"{name}.yaml"
    else:
        motions_folder.mkdir(parents=True, exist_ok=True)
        description = random_bridge(int(name.removeprefix("seed-")), motions_folder)
    quakespan.run(description, out=folder, workers=1)
    if with_decks:
        printed = {deck.stem: run_deck(deck) for deck in sorted((folder / "decks").glob("*.py"))}
        (folder / "decks.json").write_text(json.dumps(printed, indent=1))


def run_deck(deck):
    """Run a Python deck, and return the JSON that it prints last."""
    finished = subprocess.run([sys.executable, deck.name], cwd=deck.parent, capture_output=True, text=True)
    lines = finished.stdout.splitlines()
    return json.loads(lines[-1]) if lines else {"failed": finished.stderr[-300:]}


def archive_contents(path):
    """Every dataset and attribute, by its path."""
    contents = {}

    def read(name, item):
        if NOT_RESULTS & set(name.split("/")):
            return
        contents.update({f"{name}@{key}": value for key, value in item.attrs.items() if key not in NOT_RESULTS})
        if isinstance(item, h5py.Dataset):
            contents[name] = item[()]

    with h5py.File(path) as file:
        file.visititems(read)
    return contents


def leaves(value, path=""):
    """The values of a JSON document, by their paths."""
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {inner: leaf for key, each in items for inner, leaf in leaves(each, f"{path}/{key}").items()}


def stored_values(folder, with_decks):
    """Gather every result in a run's folder, by its path."""
    values = leaves(json.loads((folder / "summary.json").read_text()), "summary")
    values |= {f"archive/{name}": value for name, value in archive_contents(folder / "results.h5").items()}
    if (folder / "design.json").exists():
        values |= leaves(json.loads((folder / "design.json").read_text()), "design")
    if with_decks:
        values |= leaves(json.loads((folder / "decks.json").read_text()), "decks")
    return values


def relative_difference(before, after):
    """As a share of the largest value, and infinite between things that cannot be subtracted."""
    before, after = np.asarray(before), np.asarray(after)
    if before.shape != after.shape:
        return math.inf
    if before.dtype.kind not in "fi" or after.dtype.kind not in "fi":
        return 0.0 if np.array_equal(before, after) else math.inf
    if np.array_equal(before, after, equal_nan=True):
        return 0.0
    gap = float(np.abs(before - after).max())
    # What is zero by symmetry holds only rounding, which differs from run to run.
    return 0.0 if gap < 1e-9 else gap / max(float(np.abs(before).max()), 1e-300)


def is_text(value):
    """Tell whether a stored value is text."""
    return np.asarray(value).dtype.kind in "USO" and value is not None


def differences(before, after):
    """Lines for what is gone or changed, and lines for changed wording. What is new is no difference."""
    results, wording = [f"{name}: gone" for name in before if name not in after], []
    for name in before.keys() & after.keys():
        if (gap := relative_difference(before[name], after[name])) <= TOLERANCE:
            continue
        line = f"{name}: {gap:.2g}  {str(before[name])[:150]!r} -> {str(after[name])[:150]!r}"
        is_prose = is_text(before[name]) and " " in str(before[name]) and not name.endswith("/component")
        (wording if is_prose else results).append(line)
    return sorted(results), sorted(wording)


def store(name, options):
    """Run one bridge into the baseline."""
    run_bridge(name, options.baseline / name, options.baseline / "motions" / name, options.decks)
    return f"{name}: stored", True


def compare(name, options):
    """Run one bridge again, and compare all its results with the baseline's."""
    baseline, folder = options.baseline / name, options.out / name
    if not (folder / ".jobs").exists():
        # Finished jobs come along, so that an analysis whose commands and procedure are unchanged is not run again.
        shutil.copytree(
            baseline, folder, ignore=shutil.ignore_patterns("decks*", "*.html", "results.h5"), dirs_exist_ok=True
        )
    run_bridge(name, folder, options.baseline / "motions" / name, options.decks)
    before = stored_values(baseline, options.decks)
    return report(name, folder, before, stored_values(folder, options.decks))


def recheck(name, options):
    """Check one stored archive again, and compare the summary with the baseline's."""
    import quakespan

    before = leaves(json.loads((options.baseline / name / "summary.json").read_text()), "summary")
    after = leaves(json.loads(json.dumps(quakespan.open(options.baseline / name).summary)), "summary")
    return report(name, options.out / "rechecked" / name, before, after)


def report(name, folder, before, after):
    """Write a bridge's differences to a file. Return a short account, and whether its results are the same."""
    results, wording = differences(before, after)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "differences.txt").write_text("\n".join([*results, "", "Wording:", *wording]), encoding="utf-8")
    counts = f"{name}: {len(results)} of {len(before):,} values differ, and {len(wording)} texts"
    return "\n    ".join([counts, *results[:5]]), not results


ACTIONS = {"store": store, "compare": compare, "recheck": recheck}


def main():
    """Run the command line, and exit with 1 if any result differs."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=ACTIONS)
    parser.add_argument("baseline", type=lambda text: Path(text).resolve())
    parser.add_argument("bridges", nargs="*", default=BRIDGES)
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "compared", help="where `compare` runs")
    parser.add_argument("--no-decks", dest="decks", action="store_false", help="do not run the decks")
    parser.add_argument("-j", type=int, default=1, help="bridges at a time")
    options = parser.parse_args()
    action, all_same = ACTIONS[options.action], True
    with ProcessPoolExecutor(options.j) as pool:
        for lines, same in pool.map(action, options.bridges, [options] * len(options.bridges)):
            print(lines, flush=True)
            all_same &= same
    return 0 if all_same else 1


if __name__ == "__main__":
    sys.exit(main())
