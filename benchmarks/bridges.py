"""The bridges and suites that the benchmarks run, beyond the shipped cases."""

import csv
import json
import os
from pathlib import Path

from ruamel.yaml import YAML

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("QUAKESPAN_SHARED", ROOT.parent / "shared"))
BOX = ROOT / "cases" / "four-span-box.yaml"
PAIRS = SHARED / "data" / "records" / "pairs.csv"
BASELINE = SHARED / "bench" / "conventional.py"

# Each is scaled to yield the columns.
FIVE_PAIRS = {"RSN6": 2.0, "RSN1063": 1.0, "RSN753": 1.5, "RSN125": 2.0, "RSN1158": 1.5}
# The step rules were chosen on those five, and not on these.
OTHER_PAIRS = {"RSN77": 1.0, "RSN181": 2.0, "RSN738": 2.5, "RSN787": 3.0, "RSN862": 6.0, "RSN1084": 1.0}
CLOSING_GAPS = [
    setting
    for end in (0, 4)
    for setting in (
        f"supports.{end}.longitudinal={{gap: 1 in}}",
        f"supports.{end}.transverse={{gap: 1 in, shear_keys: {{strength: 400 kip}}}}",
    )
]


def pair(name: str, scale: float) -> dict[str, str | float]:
    """Give one pair of the shared records at a scale, as an entry of `motions.records`."""
    with PAIRS.open() as file:
        (row,) = (row for row in csv.DictReader(file) if row["name"] == name)
    files = {"longitudinal": str(PAIRS.parent / row["h1"]), "transverse": str(PAIRS.parent / row["h2"])}
    return {"name": f"{name} x {scale:.3f}", "scale": scale, **files}


def records(*pairs: tuple[str, float]) -> str:
    """Write the `--set` that runs these pairs, each given as its name and its scale."""
    return f"motions.records={json.dumps([pair(*each) for each in pairs])}"


def suite_of(count: int) -> str:
    """Write the `--set` for `count` motions: the five pairs repeated at other scales, so that no two are one job."""
    names = list(FIVE_PAIRS)
    return records(*((names[n % 5], FIVE_PAIRS[names[n % 5]] * (1 - n / 2 / count)) for n in range(count)))


def long_box(spans: int, path: Path) -> Path:
    """Write the four-span box, lengthened to `spans` spans, to `path`.

    No two bents are alike, so that none is served from another's job.
    """
    bridge = YAML(typ="safe").load(BOX)
    first, bent, *_, last = bridge["supports"]
    bents = [
        {**bent, "name": f"Bent {n + 2}", "columns": {"section": "column", "height": f"{28 + n * 7 % 50 / 10} ft"}}
        for n in range(spans - 1)
    ]
    bridge["deck"]["spans"] = [f"{120 + n * 13 % 30} ft" for n in range(spans)]
    path.write_text(json.dumps({**bridge, "supports": [first, *bents, {**last, "name": "Far abutment"}]}))
    return path
