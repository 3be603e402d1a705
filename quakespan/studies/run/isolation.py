"""The simplified isolation method on a whole bridge: for the spectrum analysis, and for sizing isolators."""

import math
from dataclasses import dataclass, replace

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frames
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import damper_groups
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.bearings import BearingLaw, guide_stiffness
from quakespan.mechanics.devices import DeviceStiffnesses, contacts, effective_stiffness
from quakespan.mechanics.embankment import embankment_spring
from quakespan.mechanics.foundation import foundation_springs
from quakespan.mechanics.isolation import IsolatedResponse, IsolatedSupport, simplified_method
from quakespan.structure.added_masses import extra_weight
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import support_group

_RIGID = 1e15  # N/m; the stiffness that stands for a fixed restraint


def needs_simplified_method(bridge: Bridge) -> bool:
    """Tell whether a bridge has isolators, or dampers at a support, and so takes the simplified isolation method."""
    return is_isolated(bridge) or any(seat.dampers for seat in seats(bridge) if seat.kind != "hinge")


def is_unsized(bearings: Bearings | None) -> bool:
    """Tell whether these are isolators that still lack their `radius` or `kd`."""
    return (
        bearings is not None
        and bearings.type in ("friction-pendulum", "lead-rubber")
        and not (bearings.radius or bearings.kd)
    )


@dataclass(frozen=True)
class Isolation:
    """A bridge as the simplified isolation method takes it: a rigid deck, moving along each support's own axis."""

    dead_load: DeadLoadState
    weights: dict[str, float]  # N, by support
    bent_stiffness: dict[tuple[str, Direction], float]  # N/m, by bent and direction

    def solve(self, spectrum: Spectrum, direction: Direction) -> IsolatedResponse:
        """Find the deck's displacement, effective period and damping under a spectrum, in one direction."""
        supports = [self._support(support, direction) for support in self.dead_load.bridge.supports]
        return simplified_method(supports, lambda period: float(spectrum(period)))

    def _own_seats(self, support: Abutment | Bent) -> list[Seat]:
        return [
            seat for seat in seats(self.dead_load.bridge) if seat.support.name == support.name and seat.kind != "hinge"
        ]

    def law(self, seat: Seat, deck_displacement: float) -> BearingLaw:
        """Give the force-displacement law of a seat's bearings together.

        An isolator that is not yet sized gets Kd = Qd/d at the deck's displacement d, which makes its damping about
        30%.
        """
        law = self.dead_load.bearing(seat.name) or BearingLaw(0.0, 0.0, 0.0)
        if not (seat.bearings and is_unsized(seat.bearings)):
            return law
        stiffness = law.strength / deck_displacement
        rubber = seat.bearings.type == "lead-rubber" and not seat.bearings.k_initial
        return replace(
            law, stiffness=stiffness, initial=max(10 * stiffness if rubber else law.initial, 1.01 * stiffness)
        )

    def _support(self, support: Abutment | Bent, direction: Direction) -> IsolatedSupport:
        bridge = self.dead_load.bridge
        own_seats = self._own_seats(support)
        gapped = contacts(bridge)
        devices = (direction, "restrainers") if direction == "longitudinal" else (direction,)
        acting = [(seat.name, device) for seat in own_seats for device in devices if (seat.name, device) in gapped]
        if len(frames(bridge)) > 1:
            acting = [key for key in acting if key[1] != "restrainers"]  # they go slack as the joints close
        springs = sum(_linear_stiffness(seat, direction) for seat in own_seats)

        def combined_bearings(deck_displacement: float) -> BearingLaw | None:
            laws = [vars(self.law(seat, deck_displacement)).values() for seat in own_seats]
            return BearingLaw(*map(sum, zip(*laws, strict=True))) if own_seats else None

        def restraint_stiffness(deck_displacement: float) -> float:
            secants = effective_stiffness(bridge, gapped, dict.fromkeys(gapped, deck_displacement)) if acting else {}
            return springs + sum(secants[key] for key in acting)

        integral = isinstance(support, Abutment) and support.connection == "integral"
        return IsolatedSupport(
            weight=self.weights[support.name] + extra_weight(bridge, support, direction),
            substructure=self._substructure(support, direction),
            bearings=(lambda _: None) if integral else combined_bearings,
            beside=restraint_stiffness,
            dampers=tuple(
                each for seat in own_seats for each in damper_groups(seat.dampers) if each.direction == direction
            ),
        )

    def _substructure(self, support: Abutment | Bent, direction: Direction) -> float:
        """Give the stiffness of what stands below a support's bearings."""
        if isinstance(support, Bent):
            return self.bent_stiffness[support.name, direction]
        flexibility = 1 / embankment_spring(support.embankment)[0] if support.embankment else 0.0
        if support.foundation != "fixed":
            springs = foundation_springs(
                self.dead_load.bridge, support, self.weights[support.name], self.dead_load.shaking
            )
            flexibility += 1 / (springs.stiffness[AXIS[direction]] or math.inf)
        return 1 / flexibility if flexibility else math.inf

    def secant_stiffnesses(self, responses: dict[Direction, IsolatedResponse]) -> DeviceStiffnesses:
        """Give the secant stiffness of each seat's bearings, at the displacements that `solve` found."""
        return {
            (seat.name, f"bearings-{direction}"): law.secant(displacement)
            for direction, response in responses.items()
            for support, displacement in zip(
                self.dead_load.bridge.supports, response.bearing_displacements, strict=True
            )
            for seat in self._own_seats(support)
            if (law := self.dead_load.bearing(seat.name))
        }

    def result(self, direction: Direction, response: IsolatedResponse) -> Result:
        """Put what `solve` found in one direction into a result for the archive."""
        values = {key: getattr(response, key) for key in ("displacement", "period", "damping", "damping_factor")}
        result = Result({"title": f"Simplified isolation method, {direction}", **values})
        rows = zip(self.dead_load.bridge.supports, response.bearing_displacements, response.forces, strict=True)
        for support, displacement, force in rows:
            group = support_group(support.name)
            result.data.update({f"{group}/movement": np.array(displacement), f"{group}/force": np.array(force)})
        return result


def _linear_stiffness(seat: Seat, direction: Direction) -> float:
    """Give the stiffness of a seat's unbroken guides, or of a restraint that is fixed or a spring. Others have none."""
    restraint, bearings = seat.restraint(direction), seat.bearings
    if bearings and bearings.holds(direction) and (bearings.lateral_stiffness or bearings.strength):
        return sum(bearings.holding(direction)) * guide_stiffness(bearings, 0.0)
    if restraint == "fixed":
        return _RIGID
    return restraint if isinstance(restraint, float) else 0.0


def modal_damping(responses: dict[Direction, IsolatedResponse]) -> dict[str, list[float]]:
    """Give the attributes that tell a modal result which modes are isolated, and their damping factor.

    Only modes of 80% of the effective period or longer are isolated.
    """
    return {
        "isolated_from": [0.8 * responses[direction].period for direction in DIRECTIONS],
        "damping_factor": [responses[direction].damping_factor for direction in DIRECTIONS],
    }
