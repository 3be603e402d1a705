"""The whole displacement-based design: forces and reinforcement in turn, until the reinforcement stops growing."""

import math
from dataclasses import dataclass
from typing import Self

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import deck_arm
from quakespan.bridge.keys.sections import CircularSection
from quakespan.bridge.keys.settings import StrainLimits
from quakespan.bridge.keys.supports import Bent
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.displacement import DisplacementSpectrum
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.section_builders import reinforced
from quakespan.postproc.ddbd.applicability import section_name
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.postproc.ddbd.forces import DesignForces, design_forces
from quakespan.postproc.ddbd.pier import Pier, limit_strains
from quakespan.postproc.ddbd.spectrum import DampedSpectrum
from quakespan.postproc.ddbd.steel import ColumnRequirement, choose_bars, hoop_choices, least_bars
from quakespan.structure.columns import bent_columns


@dataclass(frozen=True)
class Reinforcement:
    """The bars and hoops that the design chose for one section, and what governed each."""

    section: CircularSection  # with the chosen hoops, but still the description's number of bars
    count: int  # the chosen number of longitudinal bars
    bars_governed_by: str
    hoops_governed_by: str


@dataclass(frozen=True)
class DesignAnalysis:
    """The design forces in both directions, for one set of reinforced sections."""

    bridge: Bridge
    sections: dict[str, ConcreteSection]  # by their names in the description
    forces: dict[Direction, DesignForces]

    @classmethod
    def of(
        cls, bridge: Bridge, sections: dict[str, ConcreteSection], spectrum: DisplacementSpectrum, site: Spectrum | None
    ) -> Self:
        """Work out the design forces. `site` is the acceleration spectrum, if there is one. Raises `NoDesign`."""
        demand = DampedSpectrum(spectrum, bridge.site.velocity_pulse)
        try:
            return cls(bridge, sections, {d: design_forces(bridge, sections, d, demand, site) for d in DIRECTIONS})
        except AxialLoadError:
            raise NoDesign("a column cannot carry its dead load and bend: use a larger diameter") from None

    def needs(self) -> dict[tuple[str, Direction], ColumnRequirement]:
        """Return what each bent's columns must withstand, by the bent's name and the direction."""
        assert self.bridge.design is not None
        bents = {bent.name: bent for bent in self.bridge.bents}
        needs = {}
        for direction, forces in self.forces.items():
            for demand in forces.piers:
                bent = bents[demand.pier.name]
                overturning = _overturning(self.bridge, bent, demand.pier) if direction == "transverse" else 0.0
                name = section_name(self.bridge, bent)
                needs[bent.name, direction] = ColumnRequirement(name, demand, overturning, self.bridge.design.strain)
        return needs

    def needs_of(self, section: str) -> list[ColumnRequirement]:
        """List what the section of this name must withstand, in every bent that uses it and in each direction."""
        return [need for need in self.needs().values() if need.section_name == section]


def _overturning(bridge: Bridge, bent: Bent, pier: Pier) -> float:
    """Return the axial force in a bent's outer column, per unit of the bent's transverse shear."""
    offsets = [column.offset for column in bent_columns(bridge, bent)]
    if len(offsets) == 1:
        return 0.0
    base_moment_arm = 0.0 if bent.foundation == "pinned" else pier.shear_span
    lever = pier.clear_height + deck_arm(bridge, bent) - base_moment_arm
    return lever * max(offsets) / sum(offset**2 for offset in offsets)


def design(
    bridge: Bridge, spectrum: DisplacementSpectrum, site: Spectrum | None
) -> tuple[DesignAnalysis, dict[str, Reinforcement]]:
    """Design every column section. Return the final forces, and the reinforcement by section. Raises `NoDesign`.

    It starts from minimum steel and only adds, since a strain limit depends on the steel in turn.
    """
    chosen = {}
    for name in dict.fromkeys(section_name(bridge, bent) for bent in bridge.bents):
        described = bridge.sections[name]
        assert isinstance(described, CircularSection)
        hoops = next(hoop_choices(bridge, described, described.transverse), None)
        if hoops is None:
            raise NoDesign(f"no hoops meet the least detailing of section {name}: use a larger diameter or bar")
        reason = (
            "the description"
            if described.transverse and hoops.spacing == described.transverse.spacing
            else "minimum steel"
        )
        section = described.model_copy(update={"transverse": hoops})
        chosen[name] = Reinforcement(section, least_bars(section), "minimum steel", reason)
    first = {name: reinforced(bridge, steel.section, steel.count) for name, steel in chosen.items()}
    for _ in range(30):
        sections = {name: reinforced(bridge, steel.section, steel.count) for name, steel in chosen.items()}
        analysis = DesignAnalysis.of(bridge, sections, spectrum, site)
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
    """Fix the strain limits at those of these sections.

    Hoops added for shear must not raise the strain limit, or each pass would allow more displacement.
    """
    limits = bridge.design
    if limits is None or not limits.strain or limits.strain == "serviceability":
        return bridge
    concrete, steel = (min(values) for values in zip(*(limit_strains(s, limits.strain) for s in sections), strict=True))
    fixed = StrainLimits(concrete=math.floor(concrete * 1e5 + 1e-6) / 1e5, steel=steel)
    return bridge.model_copy(update={"design": limits.model_copy(update={"strain": fixed})})


def _grow(analysis: DesignAnalysis, name: str, steel: Reinforcement) -> Reinforcement:
    """Add to one section's bars and hoops until they meet the design forces."""
    bridge = analysis.bridge
    needs = analysis.needs_of(name)
    count = choose_bars(bridge, name, steel.section, needs, steel.count)
    bars_reason = "flexure" if count > steel.count else steel.bars_governed_by
    hoops_reason = steel.hoops_governed_by
    for hoops in hoop_choices(bridge, steel.section, steel.section.transverse):
        section = steel.section.model_copy(update={"transverse": hoops})
        trial = reinforced(bridge, section, count)
        shortfall = next(filter(None, (need.hoop_shortfall(trial) for need in needs)), None)
        if shortfall is None:
            return Reinforcement(section, count, bars_reason, hoops_reason)
        hoops_reason = shortfall
    advice = "lower the limits, or add 'strain: damage-control'"
    if hoops_reason == "shear":
        advice = "use a larger diameter"
    raise NoDesign(f"no buildable hoops give section {name} the {hoops_reason} that it needs: {advice}")
