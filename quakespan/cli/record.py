"""The `record` command."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quakespan.cli.options import Json, print_json
from quakespan.inputs.errors import Fault, InputError, Problem
from quakespan.inputs.text import printable

if TYPE_CHECKING:
    from quakespan.hazard.record import Record

Step = Annotated[str | None, typer.Option("--dt", metavar="S", help="The time step, if a record does not state it.")]
Unit = Annotated[
    str | None, typer.Option("--unit", metavar="UNIT", help="Such as g or cm/s2, if a record does not state it.")
]
Channels = Annotated[
    list[str] | None,
    typer.Option("--channel", metavar="NAME", help="Of a record with several: by name or number. May be repeated."),
]

_PERIODS = "0.1,0.2,0.3,0.5,1,2,3"
_MEASURES = {  # each with its title, and the power of length in its unit
    "pga_g": ("Peak acceleration (g)", 0), "pgv": ("Peak velocity ({}/s)", 1), "pgd": ("Peak displacement ({})", 1),
    "arias": ("Arias intensity ({}/s)", 1), "cav": ("Cumulative absolute velocity ({}/s)", 1),
    "housner": ("Housner intensity ({})", 1), "duration": ("Length (s)", 0),
    "duration_5_75": ("5-75% duration (s)", 0), "duration_5_95": ("5-95% duration (s)", 0),
    "bracketed_duration": ("Duration above 0.05 g (s)", 0),
    "end_velocity": ("Velocity at the end ({}/s)", 1), "end_displacement": ("Displacement at the end ({})", 1),
}  # fmt: skip
_ACROSS = 4  # channels in one table


def record(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Accelerograms, in any format.")],
    periods: Annotated[str, typer.Option(metavar="T,T,...", help="Of the spectrum, in seconds.")] = _PERIODS,
    dt: Step = None,
    unit: Unit = None,
    channels: Channels = None,
    damping: Annotated[float, typer.Option(metavar="RATIO", help="Of the spectrum.")] = 0.05,
    figure: Annotated[Path | None, typer.Option("--figure", "-o", metavar="FILE", help="A .png, .svg or .pdf.")] = None,
    units: Annotated[str, typer.Option(metavar="us|si", help="For display.")] = "si",
    as_json: Json = False,
) -> None:
    """A ground motion's intensity measures and spectrum; for two horizontal components, RotD50 and RotD100 too.

    Reads PEER AT2, CSMIP V2, COSMOS, SMC, K-NET, KiK-net, ESM, plain columns and CSV.

    \b
    Examples:
      quakespan record ELC180.AT2 ELC270.AT2 -o el-centro.png
      quakespan record tabas.txt --dt 0.02 --unit g --periods 0.3,1,2
    """
    import numpy as np

    from quakespan.hazard.intensity import intensity_measures
    from quakespan.hazard.response import response_spectrum, rotated_spectra

    if not 0 <= damping <= 0.9:
        raise InputError(Problem(f"{damping:g} is out of range", "give a ratio such as 0.05, up to 0.9", "--damping"))
    if units not in ("us", "si"):
        raise InputError(Problem(f"'{units}' is not allowed here", "use us or si", "--units"))
    at = np.array([_seconds("--periods", text, 100) for text in periods.split(",")])
    records = [each for file in files for each in read_records(file, channels, dt, unit)]
    level = [each for each in records if not each.vertical]
    pair = (level[0], level[1]) if len(level) == 2 else None
    document: dict[str, Any] = {
        "periods": at.tolist(),
        "damping": damping,
        "channels": [
            {
                "name": each.channel,
                "file": each.file,
                "npts": len(each.acceleration_g),
                "dt": each.step,
                **intensity_measures(each),
                "psa_g": response_spectrum(each, at, damping).tolist(),
            }
            for each in records
        ],
        "warnings": [f"{each.file}: {doubt}." for each in records for doubt in each.doubts],
    }
    if pair:
        document["rotd50_g"], document["rotd100_g"] = (each.tolist() for each in rotated_spectra(*pair, at, damping))
        if pair[0].recording != pair[1].recording:
            document["warnings"].append("RotD takes the two as one recording, and their headers say otherwise.")
    for warning in document["warnings"]:
        print(f"Warning: {printable(warning, one_line=True)}", file=sys.stderr)
    alike = len({each.channel for each in records}) < len(records)
    names = [printable(f"{each.file} {each.channel}" if alike else each.channel, one_line=True) for each in records]
    length = ("in", 0.0254) if units == "us" else ("m", 1.0)
    if figure:
        from quakespan.postproc.report.record_chart import record_chart
        from quakespan.studies.outputs import write_figure

        named = list(zip(names, records, strict=True))
        write_figure(figure, lambda canvas: record_chart(canvas, named, pair, damping, length), 5.2)
    if as_json:
        print_json(document)
    else:
        _print(document, names, length)


def read_records(file: Path, channels: list[str] | None, dt: str | None, unit: str | None) -> "list[Record]":
    """As the flags ask. `channels` concerns only a file that holds several."""
    from quakespan.hazard.formats import pick_channel, read_channels

    records = read_channels(file, None if dt is None else _seconds("--dt", dt, 0.2), unit)
    return [pick_channel(file, records, name) for name in channels] if channels and len(records) > 1 else records


def _seconds(flag: str, text: str, most: float) -> float:
    from quakespan.inputs.units import TIME, parse_quantity

    try:
        value = parse_quantity(text if text.strip()[-1:].isalpha() else f"{text} s", TIME)
    except Fault:
        value = -1.0
    if not 0 <= value <= most:
        raise InputError(Problem(f"{text[:40]!r} is not allowed here", f"give seconds, up to {most:g}", flag))
    return value


def _print(document: dict[str, Any], names: list[str], length: tuple[str, float]) -> None:
    from quakespan.cli.terminal import print_table
    from quakespan.inputs.display import figures

    for start in range(0, len(names), _ACROSS):
        channels, header = document["channels"][start : start + _ACROSS], names[start : start + _ACROSS]
        rotated = ["RotD50", "RotD100"] * ("rotd50_g" in document and not start)
        spectra = [each["psa_g"] for each in channels] + [document[f"{name.lower()}_g"] for name in rotated]
        rows = [
            ["Values", *(f"{each['npts']:,}" for each in channels)],
            ["Step (s)", *(f"{each['dt']:g}" for each in channels)],
            *(
                [title.format(length[0]), *(figures(round(each[key] / length[1] ** power, 7)) for each in channels)]
                for key, (title, power) in _MEASURES.items()
            ),
        ]
        rows = [row + [""] * len(rotated) for row in rows]
        for period, *values in zip(document["periods"], *spectra, strict=True):
            rows.append([f"Sa at {period:g} s, {100 * document['damping']:g}% damped (g)", *map(figures, values)])
        print(end="\n" * bool(start))
        print_table(rows, "", *header, *rotated, right=tuple(range(1, len(rows[0]))))
