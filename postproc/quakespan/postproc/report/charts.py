"""Charts of spectra, modes and sections. Each raises `Unavailable` if the archive cannot give it."""

from functools import partial
from itertools import accumulate

import numpy as np

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.inputs.display import Display
from quakespan.mechanics.interaction import aashto_stress_block, specified_strengths, surface
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import spectral_displacement
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import Unavailable, if_known
from quakespan.postproc.codes import CODES
from quakespan.postproc.report.canvas import GREY, INK, ORANGE, RED
from quakespan.postproc.report.chart import MOST_LINES, Chart, Scale, line_style
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import NO_SPECTRUM, Response
from quakespan.postproc.verdict.summary import Summary


def code_spectra(response: Response, codes: list[str]) -> dict[str, Spectrum]:
    """Give by name the site's spectrum, and each other one that a code analyses with."""
    spectra = {"site": response.spectrum} if response.spectrum else {}
    for code in codes:
        requests = if_known(partial(CODES[code].needs, response.bridge, response.spectrum)) or []
        names = CODES[code].earthquakes
        for index, request in enumerate(requests):
            if request.spectrum not in spectra.values():
                spectra[f"{code}, {names[index]}" if names else code] = request.spectrum
    return spectra


def spectrum_chart(response: Response, summary: Summary, *, displacement: bool = False) -> Chart:
    """Chart the design spectra of acceleration or of displacement, with the main mode in each direction."""
    spectra = code_spectra(response, summary["codes"])
    if not spectra:
        raise Unavailable(NO_SPECTRUM)
    known = {direction: if_known(partial(response.period, direction)) for direction in DIRECTIONS}
    main = {direction: period for direction, period in known.items() if period}
    longest = max([3.0, *(1.3 * period for period in main.values())])
    y_axis = Scale.of(Display(response.bridge.units), "Sd", "displacement") if displacement else Scale("Sa (g)", low=0)
    title = f"{'Displacement' if displacement else 'Acceleration'} spectrum, 5% damped"
    chart = Chart(title, Scale("Period (s)", low=0, high=longest), y_axis)

    def ordinates(spectrum: Spectrum, periods: Array) -> Array:
        return spectral_displacement(periods, spectrum(periods)) if displacement else spectrum(periods)

    for index, (name, spectrum) in enumerate(spectra.items()):
        corners = [0.2 * spectrum.ts, spectrum.ts, *getattr(spectrum, "periods", ())]  # a table's peak may be narrow
        periods = np.union1d(np.linspace(0, longest, 180), np.minimum(corners, longest))
        chart.line(periods, ordinates(spectrum, periods), "" if list(spectra) == ["site"] else name, *line_style(index))
    for (direction, period), marker, colour in zip(main.items(), "so", (INK, ORANGE), strict=False):
        at = ordinates(next(iter(spectra.values())), np.array([period]))
        chart.points(period, at, marker, f"{direction} mode, {period:.3f} s", colour, hollow=marker == "s")
    return chart


def mass_chart(summary: Summary) -> Chart:
    """Chart the mass that the modes hold in each direction, summed from the longest period down."""
    if not (modes := summary["modes"]):
        raise Unavailable("the modal analysis did not finish")
    periods = np.repeat([1.1 * modes[0]["period"], *(mode["period"] for mode in modes), 0], 2)[1:-1]
    chart = Chart(
        "Mass in the modes of this period or longer", Scale("Period (s)", low=0), Scale("Mass (%)", 0.01, 0, 105)
    )
    for index, (key, name) in enumerate(zip(("mass_x", "mass_y"), DIRECTIONS, strict=True)):
        chart.line(periods, np.repeat([0, *accumulate(mode[key] for mode in modes)], 2), name, *line_style(index))
    return chart


def _directions(response: Response, group: ColumnGroup) -> dict[Direction, str]:
    """Give one direction for a round section and both for any other, each with what it adds to a label."""
    if response.section(group.column).outline.round:
        return {"longitudinal": ""}
    return {direction: f", {direction}" for direction in DIRECTIONS}


def section_curves(response: Response, groups: list[ColumnGroup]) -> dict[str, MomentCurvature]:
    """Give the moment-curvature curves at the bases of some groups of columns, by their labels."""
    return {
        group.name + suffix: response.curve(group.column, direction)
        for group in groups
        for direction, suffix in _directions(response, group).items()
    }


def _section_names(groups: list[ColumnGroup]) -> str:
    return ", ".join(dict.fromkeys(group.column.end_section("base") for group in groups))


def moment_curvature_chart(response: Response, groups: list[ColumnGroup]) -> Chart:
    """Chart the moment-curvature of some groups of columns. Of many, the least and most loaded stand for the rest."""
    show, title = Display(response.bridge.units), f"Moment-curvature: {_section_names(groups)}"
    if any(response.section(group.column).unsymmetric for group in groups):
        title += ", weaker sense"
    if len(groups) * len(_directions(response, groups[0])) > MOST_LINES:
        groups = [pick(groups, key=lambda group: response.column_load(group.column)) for pick in (min, max)]
    chart = Chart(title, Scale.of(show, "Curvature", "curvature"), Scale.of(show, "Moment", "moment"))
    curves = section_curves(response, groups)
    for index, (name, curve) in enumerate(curves.items()):
        chart.line(curve.curvature, curve.moment, f"{name}, P = {show(curve.axial_load, 'force')}", *line_style(index))
    for index, curve in enumerate(curves.values()):
        corners = [0, curve.yield_curvature, curve.ultimate_curvature], [0, curve.plastic_moment, curve.plastic_moment]
        chart.line(*corners, "" if index else "idealised", GREY, width=0.7)
    first_yields = [(curve.first_yield_curvature, curve.first_yield_moment) for curve in curves.values()]
    limits = [(curve.ultimate_curvature, curve.moment[-1]) for curve in curves.values()]
    chart.points([x for x, _ in first_yields], [y for _, y in first_yields], "o", "first yield", INK, hollow=True)
    chart.points([x for x, _ in limits], [y for _, y in limits], "X", "limit", RED)
    return chart


def interaction_chart(response: Response, groups: list[ColumnGroup]) -> Chart:
    """Chart axial load against moment for groups of columns that share the section at their bases.

    It is by AASHTO's stress block, with no resistance factor.
    """
    show, section = Display(response.bridge.units), response.section(groups[0].column)
    title = f"Interaction: {_section_names(groups)}" + (", weaker sense" if section.unsymmetric else "")
    chart = Chart(title, Scale.of(show, "Moment", "moment"), Scale.of(show, "Axial load", "force", None))
    strengths = {"specified": specified_strengths(section)}
    if isinstance(section, ConcreteSection):
        strengths["expected"] = section.cover.strength, section.steel.yield_stress
    for name, pair in strengths.items():
        envelope = surface(section, aashto_stress_block(*pair))
        loads = np.linspace(envelope.tension, envelope.compression, 61)
        for direction, suffix in _directions(response, groups[0]).items():
            bending = (1.0, 0.0) if direction == "longitudinal" else (0.0, 1.0)
            moments = [envelope.strength(load, *bending) for load in loads]
            chart.line(moments, loads, f"{name} strengths{suffix}", *line_style(len(chart.series)))
    curves = section_curves(response, groups).values()
    plastic, loads = np.array([(curve.plastic_moment, curve.axial_load) for curve in curves]).T
    chart.points(plastic, loads, "D", "Mp under dead load", INK, hollow=True)
    return chart
