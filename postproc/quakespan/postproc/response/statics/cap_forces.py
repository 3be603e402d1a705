"""The forces along a bent's cap: those of its dead load, and what the columns add as they hinge."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from quakespan.archive.layout import SIGNS, Sense
from quakespan.bridge.caps import cap_ends, cap_section_depth, deck_load_shares, has_flexible_cap, loaded_length
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.mechanics.cap_beam import CapLoads, deck_couple, flexible_reactions, rigid_reactions
from quakespan.mechanics.materials import Array
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import column_actions
from quakespan.structure.cap import cap_member_group
from quakespan.structure.members import Beam
from quakespan.structure.separate_bearings import bearing_groups

_BESIDE = 1e-6  # m: from a point load to the sections on each side of it
_WEIGHT_STRIPS = 200  # into which a rigid cap's own weight is cut


@dataclass(frozen=True)
class OutOfPlane:
    """The size of a cap's actions under longitudinal sway, at each of its `places`."""

    torque: Array
    plan_moment: Array
    vertical_shear: Array  # of the dead load


class CapForces:
    """The statics of one bent's cap, about its own axis at half its depth."""

    def __init__(self, response: Response, bent: Bent) -> None:
        self._response, self._bridge, self._bent = response, response.bridge, bent
        self._columns = response.columns(bent)
        self._shares = deck_load_shares(self._bridge, bent)
        self._axis_height = cap_section_depth(self._bridge, bent) / 2
        self._inertia_height = response.structure.supports[bent.name].deck_arm

    @cached_property
    def places(self) -> Array:
        """The offsets at which the cap is checked: at the columns' faces, beside each load, and all along between."""
        right, left = cap_ends(self._bridge, self._bent)
        centres = np.array([column.offset for column in self._columns])
        sections = [self._bridge.sections[column.end_section("top")] for column in self._columns]
        halves = np.array([section.outline.transverse / 2 for section in sections])
        reach = loaded_length(self._bridge, self._bent) / 2
        marks = np.concatenate([np.linspace(right, left, 101), centres - halves, centres + halves, [*self._shares]])
        marks = np.concatenate([marks, [-reach, reach]])
        places = np.concatenate([marks - _BESIDE, marks + _BESIDE])
        outside = (np.abs(places[:, None] - centres) >= halves).all(1)
        return np.asarray(np.sort(places[outside & (places > right) & (places < left)]))

    @cached_property
    def _beams(self) -> list[Beam]:
        return [each for each in self._response.structure.members("cap", self._bent.name) if isinstance(each, Beam)]

    @cached_property
    def _stations(self) -> Array:
        cap = self._response.structure.supports[self._bent.name].cap
        assert cap is not None
        return np.array(sorted(cap.axis))

    @cached_property
    def _at_rest(self) -> tuple[Array, Array]:
        """Give each column's top moment and shear under dead load, positive as they are under sway to the left."""
        actions = [column_actions.under_dead_load(self._response, column, "transverse") for column in self._columns]
        return np.array([each.top_moment.item() for each in actions]), np.array([each.shear.item() for each in actions])

    def under_dead_load(self) -> tuple[Array, Array]:
        """Give the sagging moment and the shear at `places`. Those of a flexible cap are the gravity analysis's."""
        if not has_flexible_cap(self._bent):
            return self._dead_loads_on_rigid_cap().actions(self.places)
        index, run = self._in_beams()
        start, end = self._stored("start/force")[index, 2], self._stored("end/force")[index, 2]
        weight = (end - start) / np.diff(self._stations)[index]
        moment = -self._stored("start/moment")[index, 1] - start * run - weight * run**2 / 2
        return moment, -start - weight * run

    def _dead_load_cases(self) -> list[tuple[Array, Array]]:
        """List `under_dead_load`, and for a flexible cap under separate bearings the same with their loads evened out.

        The model's rigid cross-section bridges over a cap that sags. Girders that are set one by one do not.
        """
        moment, shear = self.under_dead_load()
        evening = self._evening_loads() if has_flexible_cap(self._bent) else CapLoads()
        if not evening.loads:
            return [(moment, shear)]
        reactions = self._flexible_reactions(evening) if len(self._columns) > 1 else np.zeros(1)
        added_moment, added_shear = self._balanced(evening, reactions).actions(self.places)
        return [(moment, shear), (moment + added_moment, shear + added_shear)]

    def _evening_loads(self) -> CapLoads:
        """Give the loads, with no resultant, that make the dead loads of separate bearings linear along each line."""
        gravity, evening = self._response.result("gravity"), CapLoads()
        for seat in seats(self._bridge):
            offsets = seat.bearings.positions if seat.bearings else []
            if seat.support is self._bent and seat.kind != "hinge" and len(offsets) > 2:
                loads = np.array([gravity[f"{group}/force"][2] for group in bearing_groups(seat)])
                linear = np.polyval(np.polyfit(offsets, loads, 1), offsets)
                evening += CapLoads(tuple(zip(offsets, (linear - loads).tolist(), strict=True)))
        return evening

    def _in_beams(self) -> tuple[NDArray[np.intp], Array]:
        """Give the index of the length of cap that each of `places` lies in, and its distance from that one's start."""
        index = np.clip(np.searchsorted(self._stations, self.places) - 1, 0, len(self._beams) - 1)
        return index, self.places - self._stations[index]

    def _stored(self, name: str) -> Array:
        gravity, bent = self._response.result("gravity"), self._bent.name
        return np.array([gravity[f"{cap_member_group(bent, n)}/{name}"] for n in range(1, len(self._beams) + 1)])

    def _dead_loads_on_rigid_cap(self) -> CapLoads:
        moments, shears = self._at_rest
        reactions = np.array([self._response.column_load(column) for column in self._columns])
        weight = self._bent.cap.weight if self._bent.cap else 0.0
        edges = np.linspace(*cap_ends(self._bridge, self._bent), _WEIGHT_STRIPS + 1)
        loads = [(offset, weight / _WEIGHT_STRIPS) for offset in ((edges[1:] + edges[:-1]) / 2).tolist()]
        loads += [(offset, share * (reactions.sum() - weight)) for offset, share in self._shares.items()]
        return self._balanced(CapLoads(tuple(loads)) + self._couples(moments, shears), reactions)

    def _couples(self, moments: Array, shears: Array) -> CapLoads:
        couples = (moments + shears * self._axis_height).tolist()
        return CapLoads(couples=tuple(zip((column.offset for column in self._columns), couples, strict=True)))

    def _balanced(self, on_cap: CapLoads, reactions: Array) -> CapLoads:
        """Add the columns' reactions, and the couple from the deck that equilibrium then needs."""
        on_cap += CapLoads(tuple(zip((column.offset for column in self._columns), (-reactions).tolist(), strict=True)))
        return on_cap + deck_couple(-on_cap.overturning, self._shares)

    def _increments(self, forces: list[HingingForces], sense: Sense) -> tuple[Array, Array]:
        """Give what transverse sway adds to each column's top moment and horizontal force."""
        moments, shears = self._at_rest
        return (
            SIGNS[sense] * np.array([each.moments.get("top", 0.0) for each in forces]) - moments,
            SIGNS[sense] * np.array([each.horizontal for each in forces]) - shears,
        )

    def added_axial_loads(self, forces: list[HingingForces], sense: Sense, *, as_rigid: bool = False) -> Array:
        """Give what the cap adds to the load on each column's top, as their moments and shears become `forces`.

        A flexible cap is a continuous beam on columns of their gross axial stiffness, unless it is taken `as_rigid`.
        """
        if len(self._columns) == 1:
            return np.zeros(1)
        moments, shears = self._increments(forces, sense)
        on_cap = self._couples(moments, shears)
        on_cap += deck_couple(float(shears.sum()) * (self._inertia_height - self._axis_height), self._shares)
        if as_rigid or not has_flexible_cap(self._bent):
            return rigid_reactions(self._supports, on_cap.overturning)
        return self._flexible_reactions(on_cap)

    @cached_property
    def _supports(self) -> dict[float, float]:
        """The columns' gross axial stiffnesses, by offset."""
        supports = {}
        for column in self._columns:
            section = self._response.properties(column)
            supports[column.offset] = section.modulus * section.area / column.height
        return supports

    def _flexible_reactions(self, on_cap: CapLoads) -> Array:
        sections = [beam.segments[0].section for beam in self._beams]
        rigidities = np.array([section.modulus * section.inertia_y for section in sections])
        return flexible_reactions(self._stations, rigidities, self._supports, on_cap)

    def in_plane(self, forces: list[HingingForces], sense: Sense) -> tuple[Array, Array]:
        """List the sagging moments and the shears at `places`, under dead load and transverse `forces` in one sense.

        There may be several sets. A single column takes the top moment in `forces`, unaided by the deck's torsion.
        Three or more share their axial loads by the cap's stiffness, and as under a rigid cap: hinges soften them.
        Separate bearings on a flexible cap load it as the analysis finds, and also evenly.
        """
        moments, shears = self._increments(forces, sense)
        cases = [(moments, self.added_axial_loads(forces, sense))]
        if len(self._columns) == 1:
            cases.append((-shears * self._inertia_height, np.zeros(1)))
        elif len(self._columns) > 2 and has_flexible_cap(self._bent):
            cases.append((moments, self.added_axial_loads(forces, sense, as_rigid=True)))
        added = [self._balanced(self._couples(top, shears), axial).actions(self.places) for top, axial in cases]
        dead = self._dead_load_cases()
        return (
            np.concatenate([at_rest + moment for at_rest, _ in dead for moment, _ in added]),
            np.concatenate([at_rest + shear for _, at_rest in dead for _, shear in added]),
        )

    def out_of_plane(self, forces: list[HingingForces]) -> OutOfPlane:
        """Give the cap's actions under longitudinal `forces`. They are zero within a deck that is built into the cap.

        The bending in plan is that of a cap whose columns take no torque, as far as equilibrium allows.
        """
        offsets = [column.offset for column in self._columns]
        torques = [each.moments.get("top", 0.0) + each.shear * self._axis_height for each in forces]
        from_columns = CapLoads(tuple(zip(offsets, torques, strict=True)))
        from_deck = CapLoads(tuple((offset, -share * sum(torques)) for offset, share in self._shares.items()))
        torque = np.abs((from_columns + from_deck).actions(self.places)[1])
        if has_flexible_cap(self._bent) and not any("top" in each.moments for each in forces):
            torque += np.abs(self._stored("start/moment")[self._in_beams()[0], 0])  # from bearings off its axis

        shears = [each.shear for each in forces]
        in_plan = CapLoads(tuple(zip(offsets, shears, strict=True)))
        in_plan += CapLoads(tuple((offset, -share * sum(shears)) for offset, share in self._shares.items()))
        unbalanced = -in_plan.overturning
        # Either the deck or the columns' torsion may hold an eccentric bent from turning in plan.
        holders = [deck_couple(unbalanced, self._shares)]
        holders.append(CapLoads(couples=tuple((offset, unbalanced / len(offsets)) for offset in offsets)))
        plan_moment = np.max([np.abs((in_plan + each).actions(self.places)[0]) for each in holders], axis=0)

        if self._bridge.deck and self._bent.monolithic:
            within = np.abs(self.places) < loaded_length(self._bridge, self._bent) / 2
            torque[within] = plan_moment[within] = 0.0
        return OutOfPlane(torque, plan_moment, np.abs([shear for _, shear in self._dead_load_cases()]).max(0))
