"""A bridge's design forces in one direction, from its description."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import stations, tributary_weight
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import seats
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.contact import contact
from quakespan.mechanics.devices import contacts, effective_stiffness
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import spectral_displacement
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.ddbd.deck_beam import beam_stiffness, higher_modes, support_moments
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.postproc.ddbd.pier import Pier, make_pier
from quakespan.postproc.ddbd.profile import Ends, Solution, flexible_profile, rigid_profile
from quakespan.postproc.ddbd.ranges import out_of_range
from quakespan.postproc.ddbd.spectrum import Demand
from quakespan.postproc.ddbd.substitute import Frame

STABILITY_FROM, STABILITY_LIMIT = 0.10, 0.33
_PLATEAU_BELOW = 0.5  # s; a displacement spectrum alone would give short periods no end of acceleration


@dataclass(frozen=True)
class PierDemand:
    pier: Pier
    displacement: float
    shear: float  # on the bent, P-delta included
    stability: float | None  # θ before that increase

    @property
    def ductility(self) -> float:
        return self.displacement / self.pier.yield_displacement

    @property
    def column_moment(self) -> float:
        return self.shear / self.pier.count * self.pier.shear_span


@dataclass(frozen=True)
class Forces:
    frame: Frame
    solution: Solution | None  # None where an abutment holds the deck still
    piers: list[PierDemand] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    reactions: Array | None = None  # these two are across a deck, with the higher modes
    deck_moments: Array | None = None
    out_of_range: list[str] = field(default_factory=list)  # those of the notes that keep a check from passing

    @property
    def base_shear(self) -> float:
        """With the piers' increase for P-delta."""
        if self.solution is None:
            return 0.0
        before = sum(abs(shear) for shear, pier in zip(self.solution.shears, self.frame.piers, strict=True) if pier)
        return self.solution.system.base_shear + sum(pier.shear for pier in self.piers) - float(before)


def design_forces(
    bridge: Bridge, sections: dict[str, ConcreteSection], direction: Direction, demand: Demand, site: Spectrum | None
) -> Forces:
    piers = [
        make_pier(bridge, support, sections[support.columns.section], direction) if isinstance(support, Bent) else None
        for support in bridge.supports
    ]
    weights = [p.weight if p else tributary_weight(bridge, s) for p, s in zip(piers, bridge.supports, strict=True)]
    frame = Frame([support.name for support in bridge.supports], piers, np.array(weights))
    if direction == "transverse" and bridge.deck:
        forces = _across(bridge, frame, demand, site)
    elif any(abutment.longitudinal == "fixed" for abutment in bridge.abutments):
        return Forces(
            frame, None, notes=["An abutment holds the deck, so the piers are not designed in this direction."]
        )
    else:
        forces = Forces(frame, rigid_profile(frame, demand, lambda moved: _longitudinal_forces(bridge, moved)))
    assert forces.solution is not None
    table, system = demand.spectrum, forces.solution.system
    if isinstance(bridge.site.displacement_spectrum, str) and system.period > 0.9999 * table.period[-1]:
        raise NoDesign(
            f"the displacement spectrum still rises where its table ends, at {table.period[-1]:g} s: extend it"
        )
    loads = zip(piers, forces.solution.system.profile.tolist(), forces.solution.shears.tolist(), strict=True)
    demands = [
        _pier_demand(pier, abs(moved), abs(shear), bridge, forces.solution) for pier, moved, shear in loads if pier
    ]
    notes = _notes(frame, forces.solution, demands, bridge.model.p_delta)
    doubts = list(out_of_range(bridge, frame, forces.solution))
    return replace(forces, piers=demands, notes=[*doubts, *notes], out_of_range=doubts)


def _longitudinal_forces(bridge: Bridge, moved: float) -> Array:
    """In the worse sense: the deck moves towards the weaker of its two backwalls."""
    laws = contacts(bridge)
    walls = effective_stiffness(bridge, laws, dict.fromkeys(laws, moved))
    springs = [
        walls.get((s.name, "longitudinal"), s.longitudinal if isinstance(s.longitudinal, float) else 0.0)
        if isinstance(s, Abutment)
        else 0.0
        for s in bridge.supports
    ]
    return np.asarray(moved * np.array(springs))


def _across(bridge: Bridge, frame: Frame, demand: Demand, site: Spectrum | None) -> Forces:
    limits, ends = bridge.design, Ends()
    assert limits is not None
    spans, rigidity, weights = np.array(
        [(s.length, s.modulus * s.properties.i_lateral, s.weight) for s in bridge.spans]
    ).T
    for seat in seats(bridge):
        if (restraint := seat.restraint("transverse")) == "fixed":
            ends.imposed[seat.index] = limits.abutment_displacement or 0.0
        elif law := contact(bridge, seat, "transverse"):
            ends.secant[seat.index] = law.secant
        elif isinstance(restraint, float):
            ends.secant[seat.index] = _constant(restraint)
    along = np.array(stations(bridge)) / spans.sum()
    start = np.sin(np.pi * along) + 0.1 if ends.imposed else np.ones(len(along))
    beam = beam_stiffness(spans, rigidity)
    solution = flexible_profile(frame, demand, beam, ends, start)

    def elastic_displacement(periods: Array) -> Array:
        if site and not bridge.site.displacement_spectrum:
            return spectral_displacement(periods, site(periods))
        longer = np.maximum(periods, _PLATEAU_BELOW)
        return demand.spectrum(longer) * (periods / longer) ** 2

    profile = solution.system.profile
    secants = np.abs(solution.shears) / np.maximum(np.abs(profile), 1e-12)
    extra = frame.weights - np.array([tributary_weight(bridge, support) for support in bridge.supports])
    reactions, moments = higher_modes(
        spans, rigidity, weights / GRAVITY, extra / GRAVITY, secants, elastic_displacement
    )
    moments = np.hypot(support_moments(spans, beam @ profile), moments)
    moments[[0, -1]] = 0.0  # the ends are free to rotate; what is there is round-off
    return Forces(frame, solution, reactions=np.hypot(solution.shears, reactions), deck_moments=moments)


def _constant(stiffness: float) -> Callable[[float], float]:
    return lambda _: stiffness


def _pier_demand(pier: Pier, moved: float, shear: float, bridge: Bridge, solution: Solution) -> PierDemand:
    """Eq. 6.25 and 6.26."""
    if not solution.piers_needed:
        return PierDemand(pier, moved, 0.0, None)
    offset_moment = pier.load * pier.count * moved
    stability = offset_moment / (max(shear, 1e-6) * pier.shear_span)
    if bridge.model.p_delta and stability > STABILITY_FROM:
        shear = max(shear + 0.5 * offset_moment / pier.height, offset_moment / (STABILITY_LIMIT * pier.shear_span))
    return PierDemand(pier, moved, shear, stability)


def _notes(frame: Frame, solution: Solution, piers: list[PierDemand], p_delta: bool) -> list[str]:
    scale, critical = frame.largest_scale(solution.system.profile)
    notes = []
    if not solution.piers_needed:
        notes.append("The deck and the abutments keep the piers within their limits, so gravity governs the piers.")
    elif scale > 1.001:
        state = "stay elastic" if all(pier.ductility <= 1 for pier in piers) else "yield"
        notes.append(
            f"The spectrum cannot reach the {critical.governing_limit} limit of {critical.name}: with its damping it "
            f"gives {1 / scale:.0%} of that at any period. The piers {state}, and any strength keeps within the limit. "
            "The base shear shown is that at the spectrum's corner; gravity or P-delta governs."
        )
    for pier in piers:
        if (pier.stability or 0) > (STABILITY_LIMIT if p_delta else STABILITY_FROM):
            action = f"its strength is raised to keep θ ≤ {STABILITY_LIMIT}" if p_delta else "P-delta is switched off"
            notes.append(f"{pier.pier.name} has a stability index θ = {pier.stability:.3f}; {action}.")
    return notes
