"""The `record` command."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quakespan.cli.options import DisplayUnits, FigureFile, Json, print_json
from quakespan.inputs.errors import Fault, InputError, Problem
from quakespan.inputs.text import printable

if TYPE_CHECKING:
    from quakespan.hazard.record import Record

Step = Annotated[str | None, typer.Option("--dt", metavar="S", help="The time step, if a record does not state it.")]
Unit = Annotated[
    str | None,
    typer.Option("--unit", metavar="UNIT", help="The unit, such as g or cm/s2, if a record does not state it."),
]
Channels = Annotated[
    list[str] | None,
    typer.Option(
        "--channel",
        metavar="NAME",
        help="The channel to use of a file with several, by name or number. May be repeated.",
    ),
]

_PERIODS = "0.1,0.2,0.3,0.5,1,2,3"


def record(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Accelerograms, in any format.")],
    periods: Annotated[str, typer.Option(metavar="T,T,...", help="The spectrum's periods, in seconds.")] = _PERIODS,
    dt: Step = None,
    unit: Unit = None,
    channels: Channels = None,
    damping: Annotated[float, typer.Option(metavar="RATIO", help="The spectrum's damping ratio.")] = 0.05,
    figure: FigureFile = None,
    units: DisplayUnits = "si",
    as_json: Json = False,
) -> None:
    """Show a ground motion's intensity measures and response spectrum.

    Two horizontal components also give RotD50 and RotD100.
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
    spectrum_periods = np.array([_seconds("--periods", text, 100) for text in periods.split(",")])
    records = [each for file in files for each in read_records(file, channels, dt, unit)]
    horizontal = [each for each in records if not each.vertical]
    pair = (horizontal[0], horizontal[1]) if len(horizontal) == 2 else None
    document: dict[str, Any] = {
        "periods": spectrum_periods.tolist(),
        "damping": damping,
        "channels": [
            {
                "name": each.channel,
                "file": each.file,
                "npts": len(each.acceleration_g),
                "dt": each.step,
                **intensity_measures(each),
                "psa_g": response_spectrum(each, spectrum_periods, damping).tolist(),
            }
            for each in records
        ],
        "warnings": [f"{each.file}: {warning}." for each in records for warning in each.cautions],
    }
    if pair:
        document["rotd50_g"], document["rotd100_g"] = (
            each.tolist() for each in rotated_spectra(*pair, spectrum_periods, damping)
        )
        if pair[0].recording != pair[1].recording:
            document["warnings"].append("RotD takes the two as one recording, and their headers say otherwise.")
    for warning in document["warnings"]:
        print(f"Warning: {printable(warning, one_line=True)}", file=sys.stderr)
    names_repeat = len({each.channel for each in records}) < len(records)
    names = [
        printable(f"{each.file} {each.channel}" if names_repeat else each.channel, one_line=True) for each in records
    ]
    length_unit = ("in", 0.0254) if units == "us" else ("m", 1.0)
    if figure:
        from quakespan.postproc.report.record_chart import record_chart
        from quakespan.studies.output.files import write_figure

        named = list(zip(names, records, strict=True))
        write_figure(figure, lambda canvas: record_chart(canvas, named, pair, damping, length_unit), 5.2)
    if as_json:
        print_json(document)
    else:
        from quakespan.cli.printing.record import print_channels

        print_channels(document, names, length_unit)


def read_records(file: Path, channels: list[str] | None, dt: str | None, unit: str | None) -> "list[Record]":
    """Read a ground motion file's channels, as the `--channel`, `--dt` and `--unit` options ask.

    `channels` concerns only a file that holds several.
    """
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
