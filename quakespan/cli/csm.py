"""The `csm` command."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quakespan.cli.options import Json, print_json
from quakespan.cli.record import Channels, Step, Unit, read_records
from quakespan.inputs.errors import Fault, InputError, Problem, suggest

if TYPE_CHECKING:
    from quakespan.hazard.record import Record


def _acceleration(flag: str) -> Any:
    return typer.Option(flag, metavar="G", help="Of the design spectrum, in g.")


def csm(
    curve_file: Annotated[
        Path, typer.Argument(metavar="CURVE.csv", help="Headed like: displacement (m),base shear (kN)")
    ],
    weight: Annotated[str, typer.Option(metavar="FORCE", help='The whole seismic weight, such as "5000 kN".')],
    as_: Annotated[float, _acceleration("--as")],
    sds: Annotated[float, _acceleration("--sds")],
    sd1: Annotated[float, _acceleration("--sd1")],
    site_class: Annotated[str, typer.Option(metavar="A-F")] = "D",
    participation: Annotated[float, typer.Option(help="Γ times the mode shape at the control point.")] = 1.0,
    mass_ratio: Annotated[float, typer.Option(help="The pushed mode's share of the mass.")] = 1.0,
    first_yield: Annotated[
        str | None,
        typer.Option(metavar="LENGTH", help="For a curve that starts uncracked: its chord is used up to here."),
    ] = None,
    displacement_unit: Annotated[str | None, typer.Option(metavar="UNIT", help="If the header gives none.")] = None,
    force_unit: Annotated[str | None, typer.Option(metavar="UNIT", help="If the header gives none.")] = None,
    records: Annotated[
        list[Path] | None, typer.Option("--record", metavar="FILE", help="A motion for sdof. May be repeated.")
    ] = None,
    dt: Step = None,
    unit: Unit = None,
    channels: Channels = None,
    figure: Annotated[Path | None, typer.Option("--figure", "-o", metavar="FILE", help="A .png, .svg or .pdf.")] = None,
    units: Annotated[str, typer.Option(metavar="us|si", help="For display.")] = "si",
    as_json: Json = False,
) -> None:
    """Performance points of any program's pushover curve, by every capacity spectrum method.

    \b
    Examples:
      quakespan csm push.csv --weight "5000 kN" --as 0.4 --sds 1.0 --sd1 0.6
      quakespan csm push.csv --weight "5000 kN" --as 0.4 --sds 1.0 --sd1 0.6 --record ELC180.AT2 -o csm.png
    """
    from quakespan.hazard.shape import Spectrum
    from quakespan.inputs.display import Display
    from quakespan.inputs.units import FORCE, GRAVITY, LENGTH
    from quakespan.mechanics.modal import LEAST_MASS_FOR_ONE_MODE
    from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
    from quakespan.postproc.csm.curve_file import read_curve
    from quakespan.postproc.csm.methods import METHODS, Hazard
    from quakespan.postproc.csm.sdof import solve_sdof
    from quakespan.postproc.csm.solver import point_record, solve

    ranges = {"--as": (as_, 10), "--sds": (sds, 10), "--sd1": (sd1, 10), "--participation": (participation, 10)}
    for flag, (value, most) in {**ranges, "--mass-ratio": (mass_ratio, 1)}.items():
        if not 0 < value <= most:
            raise InputError(Problem(f"{value:g} is out of range", f"give a number above 0 and up to {most}", flag))
    for flag, word, choices in (("--site-class", site_class.upper(), "ABCDEF"), ("--units", units, ("us", "si"))):
        if word not in list(choices):
            raise InputError(Problem(f"'{word}' is not allowed here", suggest(word, choices), flag))

    curve = CapacitySpectrum.from_pushover(
        *read_curve(curve_file, displacement_unit, force_unit),
        weight=_positive("--weight", weight, FORCE) * mass_ratio,
        participation=participation,
        first_yield=_positive("--first-yield", first_yield, LENGTH) if first_yield else None,
    )
    if first_yield and len(curve.d) == 2:
        raise InputError(Problem("this lies at or past the curve's end", "check its unit", "--first-yield"))
    if not 0.01 <= curve.period <= 30:
        message = f"with this weight, the curve's first slope gives a period of {curve.period:.3g} s"
        raise InputError(Problem(message, "check the units in the header and of --weight", str(curve_file)))
    hazard = Hazard(Spectrum(as_, sds, sd1), site_class.upper())
    points = {id: solve(curve, id, hazard) for id in METHODS}
    if motions := dict(_horizontal(records or [], channels, dt, unit)):
        grounds = [(name, each.acceleration_g * GRAVITY, each.step) for name, each in motions.items()]
        points["sdof"] = solve_sdof(curve, grounds)
    methods = {id: point_record(point, participation) for id, point in points.items()}

    show = Display(units)
    if mass_ratio < LEAST_MASS_FOR_ONE_MODE:
        print(f"Warning: the pushed mode holds only {mass_ratio:.0%} of the mass, and may be far off.", file=sys.stderr)
    if figure:
        from quakespan.postproc.report.csm_charts import ranking_chart, spectra_chart
        from quakespan.postproc.report.on_axes import side_by_side
        from quakespan.studies.outputs import write_figure

        charts = spectra_chart(curve, hazard, methods, "fema440", show), ranking_chart(curve, methods, "fema440", show)
        write_figure(figure, lambda canvas: side_by_side(canvas, charts, (1.25, 1)), 3.8)
    if as_json:
        print_json({"period": curve.period, "capacity": curve.ultimate * participation, "methods": methods})
        return
    from quakespan.cli.terminal import print_table

    print(f"Initial period {curve.period:.3f} s; capacity {show(curve.ultimate * participation, 'displacement')}\n")
    rows = [
        [
            id,
            show(record["displacement"], "displacement"),
            f"{record['ductility']:.2f}" if record["ductility"] else "–",
            "; ".join(
                [
                    record["status"],
                    *record["notes"],
                    *(f"also {show(d, 'displacement')}" for d in record["other_displacements"]),
                ]
            ),
        ]
        for id, record in methods.items()
    ]
    print_table(rows, "Method", "Displacement", "Ductility", "Status", right=(1, 2))


def _horizontal(
    files: list[Path], channels: list[str] | None, dt: str | None, unit: str | None
) -> Iterator[tuple[str, "Record"]]:
    """Each is a motion for the oscillator. A vertical channel is passed over, unless it is asked for."""
    for file in files:
        found = read_records(file, channels, dt, unit)
        for each in found:
            if len(found) == 1 or channels or not each.vertical:
                for doubt in each.doubts:
                    print(f"Warning: {file}: {doubt}.", file=sys.stderr)
                yield (f"{file} {each.channel}" if len(found) > 1 else str(file)), each


def _positive(flag: str, text: str, dimension: Any) -> float:
    from quakespan.inputs.units import parse_quantity

    try:
        if (value := parse_quantity(text, dimension)) <= 0:
            raise Fault(f"{text} is not above zero", f"write {dimension.name} such as {dimension.example}")
    except Fault as fault:
        raise InputError(Problem(fault.message, fault.cure, flag)) from None
    return value
