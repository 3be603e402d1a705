"""The whole design: forces and reinforcement, repeated until the reinforcement stops growing."""

import math
from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import column_offsets, deck_arm
from quakespan.bridge.keys.sections import CircularSection
from quakespan.bridge.keys.settings import StrainLimits
from quakespan.bridge.keys.supports import Bent
from quakespan.hazard.displacement import DisplacementSpectrum
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.errors import Fault
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.section_builders import reinforced
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.postproc.ddbd.forces import Forces, design_forces
from quakespan.postproc.ddbd.pier import limit_strains
from quakespan.postproc.ddbd.spectrum import Demand
from quakespan.postproc.ddbd.steel import Need, choose_bars, hoop_choices, least_bars


@dataclass(frozen=True)
class Reinforcement:
    section: CircularSection
    count: int
    bars_governed_by: str
    hoops_governed_by: str


@dataclass(frozen=True)
class Analysis:
    """The design forces for sections as they stand."""

    bridge: Bridge
    sections: dict[str, ConcreteSection]
    forces: dict[Direction, Forces]

    @classmethod
    def of(
        cls, bridge: Bridge, sections: dict[str, ConcreteSection], spectrum: DisplacementSpectrum, site: Spectrum | None
    ) -> "Analysis":
        demand = Demand(spectrum, bridge.site.velocity_pulse)
        try:
            return cls(bridge, sections, {d: design_forces(bridge, sections, d, demand, site) for d in DIRECTIONS})
        except AxialLoadError:
            raise NoDesign("a column cannot carry its dead load and bend: use a larger diameter") from None

    def needs(self) -> dict[tuple[str, Direction], Need]:
        bridge, found = self.bridge, {}
        bents = {bent.name: bent for bent in bridge.bents}
        assert bridge.design is not None
        for direction, forces in self.forces.items():
            for demand in forces.piers:
                bent, arm = bents[demand.pier.name], 0.0
                if direction == "transverse" and len(offsets := column_offsets(bent)) > 1:
                    base_moment_arm = 0.0 if bent.foundation == "pinned" else demand.pier.shear_span
                    lever = bent.columns.mean_height + deck_arm(bridge, bent) - base_moment_arm
                    arm = lever * offsets[-1] / sum(offset**2 for offset in offsets)
                found[bent.name, direction] = Need(demand, arm, bridge.design.strain)
        return found


def outside_the_method(bridge: Bridge) -> Fault | None:
    """It designs circular columns of one height, on rigid foundations, joined to one continuous deck."""
    for index, support in enumerate(bridge.supports):
        features = {
            "bearings": getattr(support, "on_bearings", support.bearings),
            "a flexible foundation": not isinstance(support.foundation, str) or getattr(support, "embankment", None),
            "dampers or restrainers": support.dampers or getattr(support, "restrainers", None),
            "a joint": getattr(support, "joint", None) or any(span.hinge for span in bridge.spans[index : index + 1]),
        }
        if isinstance(support, Bent):
            section = bridge.sections[support.columns.section]
            features["columns of unequal height, or with loose heads"] = (
                len(set(support.columns.heights)) > 1 or support.columns.head != "fixed"
            )
            features["a section other than plain circular"] = (
                not isinstance(section, CircularSection) or section.jacket or section.bars.lap
            )
        if found := next((name for name, present in features.items() if present), None):
            return Fault(
                f"displacement-based design does not cover {found}, as at {support.name}",
                "remove 'design'",
                "supports",
                index,
            )
    held = any(abutment.restraint("transverse") == "fixed" for abutment in bridge.abutments)
    if bridge.design and bridge.design.abutment_displacement is not None and not held:
        cure = "remove it: springs and keys move as their own stiffness lets them"
        return Fault(
            "only an abutment that is fixed across the bridge takes a target", cure, "design", "abutment_displacement"
        )
    return None


def design(
    bridge: Bridge, spectrum: DisplacementSpectrum, site: Spectrum | None
) -> tuple[Analysis, dict[str, Reinforcement]]:
    """Starts from minimum steel and only adds, since a strain limit depends on the steel in turn."""
    chosen = {}
    for name in dict.fromkeys(bent.columns.section for bent in bridge.bents):
        given = bridge.sections[name]
        assert isinstance(given, CircularSection)
        if (hoops := next(hoop_choices(bridge, given, given.transverse), None)) is None:
            raise NoDesign(f"no hoops meet the least detailing of section {name}: use a larger diameter or bar")
        reason = (
            "the description" if given.transverse and hoops.spacing == given.transverse.spacing else "minimum steel"
        )
        section = given.model_copy(update={"transverse": hoops})
        chosen[name] = Reinforcement(section, least_bars(section), "minimum steel", reason)
    first = {name: reinforced(bridge, steel.section, steel.count) for name, steel in chosen.items()}
    for _ in range(30):
        sections = {name: reinforced(bridge, steel.section, steel.count) for name, steel in chosen.items()}
        analysis = Analysis.of(bridge, sections, spectrum, site)
        try:
            grown = {name: _grow(analysis, name, steel) for name, steel in chosen.items()}
        except AxialLoadError:
            raise NoDesign("a column cannot carry its dead load and bend: use a larger diameter") from None
        if grown == chosen:
            return analysis, chosen
        if any(grown[name].section != chosen[name].section for name in chosen):
            bridge = _with_fixed_strains(bridge, list(first.values()))
        chosen = grown
    raise NotConverged("the reinforcement and the design forces did not settle in 30 passes")


def _with_fixed_strains(bridge: Bridge, sections: list[ConcreteSection]) -> Bridge:
    """Hoops added for shear must not raise the strain limit, or each pass would allow more displacement."""
    limits = bridge.design
    if limits is None or not limits.strain or limits.strain == "serviceability":
        return bridge
    concrete, steel = (min(values) for values in zip(*(limit_strains(s, limits.strain) for s in sections), strict=True))
    fixed = StrainLimits(concrete=math.floor(concrete * 1e5 + 1e-6) / 1e5, steel=steel)
    return bridge.model_copy(update={"design": limits.model_copy(update={"strain": fixed})})


def _grow(analysis: Analysis, name: str, steel: Reinforcement) -> Reinforcement:
    bridge = analysis.bridge
    users = {bent.name for bent in bridge.bents if bent.columns.section == name}
    needs = [need for (bent, _), need in analysis.needs().items() if bent in users]
    count = choose_bars(bridge, name, steel.section, needs, steel.count)
    bars_reason, hoops_reason = "flexure" if count > steel.count else steel.bars_governed_by, steel.hoops_governed_by
    for hoops in hoop_choices(bridge, steel.section, steel.section.transverse):
        section = steel.section.model_copy(update={"transverse": hoops})
        trial = reinforced(bridge, section, count)
        if (short := next(filter(None, (need.hoop_shortfall(trial) for need in needs)), None)) is None:
            return Reinforcement(section, count, bars_reason, hoops_reason)
        hoops_reason = short
    cure = "use a larger diameter" if hoops_reason == "shear" else "lower the limits, or add 'strain: damage-control'"
    raise NoDesign(f"no buildable hoops give section {name} the {hoops_reason} that it needs: {cure}")
