"""make demo: the starter bridge under three recorded earthquakes, matched to its design spectrum."""

import shutil
import subprocess
import sys
from pathlib import Path

from benchmarks.records import peer_record

# The Guide asks for three motions, each of three components.
EARTHQUAKES = {
    "Imperial Valley 1940": ("ELC180", "ELC270", "ELC-UP"),
    "San Fernando 1971": ("PUL164", "PUL254", "PULDWN"),
    "Loma Prieta 1989": ("CLS000", "CLS090", "CLS-UP"),
}


def main() -> int:
    """Write the demo's description into build/demo, run it, and return the run's exit status."""
    folder = Path("build/demo")
    description = folder / "bridge.yaml"
    description.unlink(missing_ok=True)
    quakespan = [sys.executable, "-m", "quakespan"]
    subprocess.run([*quakespan, "init", str(description)], check=True, stdout=subprocess.DEVNULL)
    lines = ["", "motions:", "  fit: match", "  records:"]
    for name, records in EARTHQUAKES.items():
        x, y, z = (Path(shutil.copy(peer_record(record), folder / f"{record}.AT2")).name for record in records)
        lines.append(f"    - {{name: {name}, longitudinal: {x}, transverse: {y}, vertical: {z}}}")
    with description.open("a") as file:
        file.write("\n".join(lines) + "\n")
    return subprocess.run([*quakespan, "run", "--strict", str(description), *sys.argv[1:]]).returncode


if __name__ == "__main__":
    sys.exit(main())
