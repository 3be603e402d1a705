"""A bridge's design forces in one direction, by displacement-based design."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import stations, tributary_weight
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import seats
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.contact import contact
from quakespan.mechanics.devices import contacts, effective_stiffness
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import spectral_displacement
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.ddbd.deck_beam import beam_stiffness, higher_modes, support_moments
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.postproc.ddbd.pier import Pier, make_pier
from quakespan.postproc.ddbd.profile import AbutmentRestraints, ConvergedProfile, flexible_profile, rigid_profile
from quakespan.postproc.ddbd.ranges import out_of_range
from quakespan.postproc.ddbd.spectrum import DampedSpectrum
from quakespan.postproc.ddbd.substitute import Supports

# The stability index θ above which P-delta adds to a pier's shear, and the largest that is allowed.
STABILITY_FROM, STABILITY_LIMIT = 0.10, 0.33
_PLATEAU_BELOW = 0.5  # s; a displacement spectrum alone would give unbounded accelerations at short periods


@dataclass(frozen=True)
class PierDemand:
    """One pier's design displacement and design shear in one direction."""

    pier: Pier
    displacement: float
    shear: float  # on the whole bent, with the increase for P-delta
    stability: float | None  # the stability index θ before that increase; None where the piers take no shear

    @property
    def ductility(self) -> float:
        """The design displacement over the yield displacement."""
        return self.displacement / self.pier.yield_displacement

    @property
    def column_moment(self) -> float:
        """The design moment at a hinge of one column."""
        return self.shear / self.pier.count * self.pier.shear_span


@dataclass(frozen=True)
class DesignForces:
    """The design forces of the whole bridge in one direction, with the warnings about them."""

    frame: Supports
    solution: ConvergedProfile | None  # None where an abutment holds the deck still
    piers: list[PierDemand] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # These two are by support and include the higher modes. Only a deck's transverse design has them.
    reactions: Array | None = None
    deck_moments: Array | None = None
    out_of_range: list[str] = field(default_factory=list)  # those of the notes that keep a check from passing

    @property
    def base_shear(self) -> float:
        """The design base shear, with the piers' increase for P-delta."""
        if self.solution is None:
            return 0.0
        before = sum(abs(shear) for shear, pier in zip(self.solution.shears, self.frame.piers, strict=True) if pier)
        return self.solution.system.base_shear + sum(pier.shear for pier in self.piers) - float(before)


def design_forces(
    bridge: Bridge,
    sections: dict[str, ConcreteSection],
    direction: Direction,
    demand: DampedSpectrum,
    site: Spectrum | None,
) -> DesignForces:
    """Find the displacement profile in one direction, and from it each pier's design shear. Raises `NoDesign`."""
    piers = [
        make_pier(bridge, support, sections, direction) if isinstance(support, Bent) else None
        for support in bridge.supports
    ]
    weights = [
        p.weight if p else _deck_weight(bridge, s, direction) for p, s in zip(piers, bridge.supports, strict=True)
    ]
    frame = Supports([support.name for support in bridge.supports], piers, np.array(weights))
    if direction == "transverse" and bridge.deck:
        forces = _transverse_forces(bridge, frame, demand, site)
    elif any(abutment.longitudinal == "fixed" for abutment in bridge.abutments):
        return DesignForces(
            frame, None, notes=["An abutment holds the deck, so the piers are not designed in this direction."]
        )
    else:
        forces = DesignForces(
            frame, rigid_profile(frame, demand, lambda displacement: _longitudinal_forces(bridge, displacement))
        )
    assert forces.solution is not None
    table = demand.spectrum
    system = forces.solution.system
    if isinstance(bridge.site.displacement_spectrum, str) and system.period > 0.9999 * table.period[-1]:
        raise NoDesign(
            f"the displacement spectrum still rises where its table ends, at {table.period[-1]:g} s: extend it"
        )
    loads = zip(piers, forces.solution.system.profile.tolist(), forces.solution.shears.tolist(), strict=True)
    demands = [
        _pier_demand(pier, abs(displacement), abs(shear), bridge, forces.solution)
        for pier, displacement, shear in loads
        if pier
    ]
    notes = _notes(frame, forces.solution, demands, bridge.model.p_delta)
    range_notes = list(out_of_range(bridge, frame, forces.solution))
    return replace(forces, piers=demands, notes=[*range_notes, *notes], out_of_range=range_notes)


def _deck_weight(bridge: Bridge, support: Abutment | Bent, direction: Direction) -> float:
    """Give the weight that moves in one direction, of half of each span that meets a support."""
    added = sum(span.extra_weight(direction) * span.length / 2 for span in bridge.spans_at(support))
    return tributary_weight(bridge, support) + added


def _longitudinal_forces(bridge: Bridge, displacement: float) -> Array:
    """Return the abutments' forces at a deck displacement, in the worse sense: towards the weaker backwall."""
    laws = contacts(bridge)
    walls = effective_stiffness(bridge, laws, dict.fromkeys(laws, displacement))
    springs = [
        walls.get((s.name, "longitudinal"), s.longitudinal if isinstance(s.longitudinal, float) else 0.0)
        if isinstance(s, Abutment)
        else 0.0
        for s in bridge.supports
    ]
    return np.asarray(displacement * np.array(springs))


def _transverse_forces(bridge: Bridge, frame: Supports, demand: DampedSpectrum, site: Spectrum | None) -> DesignForces:
    """Solve the transverse direction, with the deck as a flexible beam, and add its higher modes."""
    limits = bridge.design
    ends = AbutmentRestraints()
    assert limits is not None
    spans, rigidity, weights = np.array(
        [(s.length, s.modulus * s.properties.i_lateral, s.weight + s.extra_weight("transverse")) for s in bridge.spans]
    ).T
    for seat in seats(bridge):
        restraint = seat.restraint("transverse")
        if restraint == "fixed":
            ends.imposed[seat.index] = limits.abutment_displacement or 0.0
        elif law := contact(bridge, seat, "transverse"):
            ends.secant[seat.index] = law.secant
        elif isinstance(restraint, float):
            ends.secant[seat.index] = _constant(restraint)
    position = np.array(stations(bridge)) / spans.sum()
    start = np.sin(np.pi * position) + 0.1 if ends.imposed else np.ones(len(position))
    beam = beam_stiffness(spans, rigidity)
    solution = flexible_profile(frame, demand, beam, ends, start)

    def elastic_displacement(periods: Array) -> Array:
        if site and not bridge.site.displacement_spectrum:
            return spectral_displacement(periods, site(periods))
        longer = np.maximum(periods, _PLATEAU_BELOW)
        return demand.spectrum(longer) * (periods / longer) ** 2

    profile = solution.system.profile
    secants = np.abs(solution.shears) / np.maximum(np.abs(profile), 1e-12)
    extra = frame.weights - np.array([_deck_weight(bridge, support, "transverse") for support in bridge.supports])
    reactions, moments = higher_modes(
        spans, rigidity, weights / GRAVITY, extra / GRAVITY, secants, elastic_displacement
    )
    moments = np.hypot(support_moments(spans, beam @ profile), moments)
    moments[[0, -1]] = 0.0  # the ends are free to rotate; what is there is round-off
    return DesignForces(frame, solution, reactions=np.hypot(solution.shears, reactions), deck_moments=moments)


def _constant(stiffness: float) -> Callable[[float], float]:
    return lambda _: stiffness


def _pier_demand(
    pier: Pier, displacement: float, shear: float, bridge: Bridge, solution: ConvergedProfile
) -> PierDemand:
    """Raise a pier's shear for P-delta, where its stability index asks for that (eq. 6.25 and 6.26)."""
    if not solution.piers_needed:
        return PierDemand(pier, displacement, 0.0, None)
    offset_moment = pier.load * pier.count * displacement
    stability = offset_moment / (max(shear, 1e-6) * pier.shear_span)
    if bridge.model.p_delta and stability > STABILITY_FROM:
        shear = max(shear + 0.5 * offset_moment / pier.height, offset_moment / (STABILITY_LIMIT * pier.shear_span))
    return PierDemand(pier, displacement, shear, stability)


def _notes(frame: Supports, solution: ConvergedProfile, piers: list[PierDemand], p_delta: bool) -> list[str]:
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
