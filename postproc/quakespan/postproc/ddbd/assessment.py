"""Displacement-based design as a check: the strength that it requires, against the strength provided."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from quakespan.bridge.alignment import support_axes
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.hazard.displacement import LONGEST_PERIOD, DisplacementSpectrum
from quakespan.inputs.display import Display
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import CannotPass, Comparison, Findings, NotApplicable, Unavailable, if_known
from quakespan.postproc.ddbd import steel
from quakespan.postproc.ddbd.applicability import uncovered_feature
from quakespan.postproc.ddbd.design import DesignAnalysis
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.postproc.ddbd.ranges import has_no_corner
from quakespan.postproc.ddbd.record import forces_record
from quakespan.postproc.ddbd.steel import ColumnRequirement
from quakespan.postproc.response.response import Response

_Clause = Callable[[ConcreteSection, ColumnRequirement, Display], Comparison]

NO_SPECTRUM = "give site.displacement_spectrum, or an acceleration spectrum to derive it from"


def design_assumptions(bridge: Bridge) -> list[str]:
    """List what displacement-based design assumes about this bridge, as sentences for the report."""
    texts = ["Displacement-based design loads each pier with its tributary deck."] if bridge.deck else []
    if any(support_axes(bridge).values()):
        texts.append("Displacement-based design takes the bridge as straight and square.")
    if not bridge.deck:
        texts.append("Displacement-based design takes the pier's 'weight' as its whole effective weight.")
    if has_no_corner(bridge):
        texts.append(
            f"The displacement spectrum is derived from the site, and rises up to {LONGEST_PERIOD:g} s: give site.tl."
        )
    return texts


def assess(response: Response) -> tuple[Findings, dict[str, Any]]:
    """Check the described reinforcement against the design forces. Return the findings, and the summary's block."""
    bridge = response.bridge
    findings = Findings("ddbd", assumptions=design_assumptions(bridge))
    show = Display(bridge.units)

    @cache
    def analysis() -> DesignAnalysis:
        if (table := response.stored("displacement_spectrum")) is None:
            raise Unavailable(NO_SPECTRUM)
        if fault := uncovered_feature(bridge):
            raise Unavailable(fault.message)
        sections = {}
        for column in response.structure.columns:
            response.hoops(column)  # raises `Unavailable` if the section has none
            sections[column.end_section("base")] = response.concrete(column)
        try:
            return DesignAnalysis.of(
                bridge, sections, DisplacementSpectrum(table["period"], table["displacement"]), response.spectrum
            )
        except NoDesign as why:
            raise Unavailable(str(why)) from None

    def compare(clause: _Clause, bent: Bent, direction: Direction) -> Comparison:
        need = analysis().needs().get((bent.name, direction))
        if need is None:
            raise NotApplicable("an abutment holds the deck in this direction")
        comparison = clause(analysis().sections[need.section_name], need, show)
        reasons = analysis().forces[direction].out_of_range
        if comparison.ratio <= 1 and reasons:
            raise CannotPass(f"outside the method's range. {reasons[0].rstrip('.')}", comparison)
        return comparison

    clauses = (
        ("flexure", "6.30", _flexure),
        ("shear", "6.33", _shear),
        ("displacement-capacity", "6.16", _displacement),
    )
    for bent in bridge.bents:
        for direction in DIRECTIONS:
            for id, equation, clause in clauses:
                findings.check(id, f"eq. {equation}", bent.name, direction, partial(compare, clause, bent, direction))
    analysed = if_known(analysis) if bridge.bents else None
    forces = analysed.forces if analysed else {}
    findings.warnings += [f"Displacement-based design, {d}: {note}" for d in forces for note in forces[d].notes]
    return findings, {direction: forces_record(each) for direction, each in forces.items()}


def _flexure(section: ConcreteSection, need: ColumnRequirement, show: Display) -> Comparison:
    demand = need.demand
    provided = steel.moment_provided(section, demand)
    return Comparison(
        demand.column_moment, provided, "moment",
        "V Lc/n ≤ the moment at the design curvature, and ≤ Mp",
        f"{show(demand.shear, 'force')} × {show(demand.pier.shear_span, 'length')}/{demand.pier.count} "
        f"= {show(demand.column_moment, 'moment')} at {show(demand.displacement, 'displacement')}; "
        f"provided {show(provided, 'moment')}",
    )  # fmt: skip


def _shear(section: ConcreteSection, need: ColumnRequirement, show: Display) -> Comparison:
    force = steel.capacity_shear(section, need.demand)
    load = need.least_load(section)
    provided = steel.shear_provided(section, need.demand, load)
    return Comparison(
        force, provided, "force",
        "φo ω M/Lc ≤ 0.9 (Vc + Vs) of the Guide Specifications; φo = 1.25, and ω = 1.18 for a cantilever under a deck",
        f"{show(force, 'force')}; provided {show(provided, 'force')} at P = {show(load, 'force')}, "
        f"μ = {need.demand.ductility:.2f}",
        unconfirmed="φo = 1.25",
    )  # fmt: skip


def _displacement(section: ConcreteSection, need: ColumnRequirement, show: Display) -> Comparison:
    if need.confined_by_limit(section):
        raise NotApplicable("the strain limit is within what the hoops provide")
    displacement = need.demand.displacement
    capacity = steel.displacement_provided(section, need.demand)
    worked = f"Δ = {show(displacement, 'displacement')}; ΔC = {show(capacity, 'displacement')}"
    return Comparison(
        displacement, capacity, "displacement", "Δ ≤ Δy + Lp (φu − φy)(L − Lp/2), from the section", worked
    )
