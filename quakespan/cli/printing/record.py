"""A ground motion's intensity measures and spectrum in the terminal."""

from typing import Any

from quakespan.cli.printing.terminal import print_table
from quakespan.inputs.display import figures

_MEASURES = {  # each with its title, and the power of length in its unit
    "pga_g": ("Peak acceleration (g)", 0), "pgv": ("Peak velocity ({}/s)", 1), "pgd": ("Peak displacement ({})", 1),
    "arias": ("Arias intensity ({}/s)", 1), "cav": ("Cumulative absolute velocity ({}/s)", 1),
    "housner": ("Housner intensity ({})", 1), "duration": ("Length (s)", 0),
    "duration_5_75": ("5-75% duration (s)", 0), "duration_5_95": ("5-95% duration (s)", 0),
    "bracketed_duration": ("Duration above 0.05 g (s)", 0),
    "end_velocity": ("Velocity at the end ({}/s)", 1), "end_displacement": ("Displacement at the end ({})", 1),
}  # fmt: skip
_CHANNELS_PER_TABLE = 4


def print_channels(document: dict[str, Any], names: list[str], length_unit: tuple[str, float]) -> None:
    """Print a column for each channel, from the document that `record --json` gives.

    `length_unit` is the name of the unit to show lengths in, and its size in metres.
    """
    unit, size = length_unit
    for start in range(0, len(names), _CHANNELS_PER_TABLE):
        part = slice(start, start + _CHANNELS_PER_TABLE)
        channels = document["channels"][part]
        rotated = ["RotD50", "RotD100"] if "rotd50_g" in document and start == 0 else []
        spectra = [each["psa_g"] for each in channels] + [document[f"{name.lower()}_g"] for name in rotated]
        rows = [
            ["Values", *(f"{each['npts']:,}" for each in channels)],
            ["Step (s)", *(f"{each['dt']:g}" for each in channels)],
        ]
        for key, (title, power) in _MEASURES.items():
            rows.append([title.format(unit), *(figures(round(each[key] / size**power, 7)) for each in channels)])
        rows = [row + [""] * len(rotated) for row in rows]
        for period, *values in zip(document["periods"], *spectra, strict=True):
            rows.append([f"Sa at {period:g} s, {100 * document['damping']:g}% damped (g)", *map(figures, values)])
        if start > 0:
            print()
        print_table(rows, "", *names[part], *rotated, right=tuple(range(1, len(rows[0]))))
