"""The sway mechanism of a bent that is more than like, upright, prismatic columns under a rigid, centred cap.

Such a bent starts from its own dead-load moments. Its columns hinge where they are weakest, in the weakest storey.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from quakespan.archive.layout import SIGNS, Sense
from quakespan.bridge.caps import has_flexible_cap, takes_true_shares
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.column_mechanism import end_moments
from quakespan.mechanics.overstrength import HingingColumn, HingingForces, axial_load_per_overturning, forces_at_hinging
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import column_actions
from quakespan.postproc.response.statics.cap_forces import CapForces
from quakespan.postproc.response.statics.section_strengths import SectionStrengths
from quakespan.structure.bracing import Storey, storeys
from quakespan.structure.members import Column, ColumnEnd

HingeStrength = Callable[[Column, ColumnEnd, float], float]  # the moment of a column's hinge, under an axial load

_REACHED = 0.98  # of its strength: a section that takes more is counted as a hinge
_CAP_PASSES = 2  # that share the axial loads again, by a flexible cap's stiffness


def is_plain_frame(bent: Bent) -> bool:
    """Tell whether a bent's columns are alike, prismatic and equally loaded, so that they hinge at their ends."""
    return bent.columns.is_plain and not takes_true_shares(bent)


@dataclass(frozen=True)
class Sway:
    """One sway of a bent, and how the ends of its columns are held in it."""

    direction: Direction
    sense: Sense
    shares: Mapping[Column, Mapping[str, float]]  # the ends that take moment, with the share of their strength
    deck_restraint: float = 0.0  # of a cantilever's top, as a share of what its base's moment gains
    hinge_depths: Mapping[Column, float] | None = None  # below the ground line, of columns that go on as shafts

    @property
    def sign(self) -> int:
        """Which way the bent sways along itself: 1 to the left, -1 to the right, and 0 under longitudinal sway."""
        return SIGNS[self.sense] if self.direction == "transverse" else 0


@dataclass(frozen=True)
class HingePattern:
    """Where one column hinges, at its expected strengths and under its dead load."""

    shear_span: float  # the shortest, from a hinge in the column's own section to the point of contraflexure
    lever: float  # the length that turns as a rigid body
    moments: dict[str, float]  # at the ends of the storey that sways


@dataclass(frozen=True)
class _Site:
    """A place where a column can hinge."""

    height: float  # above the column's base
    section: str
    is_neck: bool = False


class Mechanism:
    """The mechanism of one bent in one sway."""

    def __init__(self, response: Response, bent: Bent, sway: Sway) -> None:
        self._response, self._bent, self._sway = response, bent, sway
        self._columns = response.columns(bent)
        self._deck_arm = response.structure.supports[bent.name].deck_arm
        self._storeys = {column: storeys(column, sway.direction) for column in self._columns}
        # Columns that share their dead load equally are taken to start with no moment.
        self._dead_sign = sway.sign if takes_true_shares(bent) else 0
        self._at_rest = {
            column: column_actions.under_dead_load(response, column, "transverse") for column in self._columns
        }

    def forces(self, strength: HingeStrength) -> list[HingingForces]:
        """Give each column's forces when the hinges of the weakest storey reach `strength`.

        In a braced bent, the end moments are upper bounds, and the axial load is that at the base, less the column's
        own weight.
        """
        count = len(self._storeys[self._columns[0]])
        by_storey = [self._in_storey(strength, index) for index in range(count)]
        weakest = min(range(count), key=lambda index: sum(each.horizontal for each in by_storey[index]))
        if self._storeys[self._columns[0]][0].is_whole:
            return by_storey[0]
        return self._at_column_ends(strength, by_storey[weakest], weakest)

    def pattern(self, column: Column) -> HingePattern:
        """Find where a column hinges."""

        def expected(column: Column, end: ColumnEnd, _: float) -> float:
            return self._response.curve(column, self._sway.direction, end).plastic_moment

        by_storey = {storey: self._moments(expected, column, storey, 0.0) for storey in self._storeys[column]}
        storey, moments = min(by_storey.items(), key=lambda each: sum(each[1].values()) / each[0].length)
        if sum(moments.values()) <= 0:
            return HingePattern(storey.length, storey.length, moments)
        shear = sum(moments.values()) / storey.length
        contraflexure = storey.bottom + moments.get("base", 0.0) / shear
        hinges = [
            site
            for site in self._sites(column, storey)
            if shear * abs(site.height - contraflexure) >= _REACHED * self._strength(expected, column, site, 0.0)
        ]
        spans = [abs(site.height - contraflexure) for site in hinges if not site.is_neck]
        longest = max(contraflexure - storey.bottom, storey.top - contraflexure)
        lower = max((site.height for site in hinges if site.height < contraflexure), default=storey.bottom)
        upper = min((site.height for site in hinges if site.height > contraflexure), default=storey.top)
        return HingePattern(min(*spans, longest, storey.length), upper - lower, moments)

    # One column

    def _shares(self, column: Column, storey: Storey) -> dict[str, float]:
        """Give the ends of a storey that take moment. A strut or a wall holds a column fully."""
        own = self._sway.shares[column]
        shares = {"base": own.get("base") if storey.at_base else 1.0, "top": own.get("top") if storey.at_top else 1.0}
        return {end: share for end, share in shares.items() if share is not None}

    def _sites(self, column: Column, storey: Storey) -> list[_Site]:
        """List the storey's two ends, and the places between them where the column can hinge."""
        inset = 1e-6 * storey.length
        lower = _Site(storey.bottom, column.section_at(storey.bottom + inset))
        upper = _Site(storey.top, column.section_at(storey.top - inset))
        between = []
        for hinge in column.hinges:
            if hinge.end == "base" and storey.at_base:
                lower = _Site(storey.bottom, hinge.section, bool(hinge.neck))
            elif hinge.end == "top" and storey.at_top:
                upper = _Site(storey.top, hinge.section, bool(hinge.neck))
            elif hinge.end is None and storey.bottom + inset < hinge.height < storey.top - inset:
                between.append(_Site(hinge.height, hinge.section))
        return [lower, *between, upper]

    def _strength(self, strength: HingeStrength, column: Column, site: _Site, top_load: float) -> float:
        """Give a code's strength of a site's section.

        Where `strength` knows only the ends, it is the nearer one's times the ratio of the sections' plastic moments.
        """
        response, direction = self._response, self._sway.direction
        if isinstance(strength, SectionStrengths):
            return strength.moment(column, site.section)(top_load + response.weight_above(column, site.height))
        end: ColumnEnd = "base" if site.height < column.height / 2 else "top"
        moment = strength(column, end, top_load + response.weight_above(column, site.height))
        if site.section == column.end_section(end):
            return moment
        curve = response.dead_load_state.section(column, site.section).curve(direction)
        if curve is None:
            raise Unavailable(f"sections.{site.section} is elastic: describe its materials, as with 'type: circular'")
        return moment * curve.plastic_moment / response.curve(column, direction, end).plastic_moment

    def _depth(self, column: Column, storey: Storey) -> float:
        return self._sway.hinge_depths[column] if self._sway.hinge_depths and storey.at_base else 0.0

    def _moments(self, strength: HingeStrength, column: Column, storey: Storey, top_load: float) -> dict[str, float]:
        """Give the moments at the ends of one column's storey, under a load on the column's top."""
        shares, depth = self._shares(column, storey), self._depth(column, storey)
        if not shares:
            return {}
        length = storey.length + depth
        sites = self._sites(column, storey)
        heights = [0.0, *(site.height - storey.bottom + depth for site in sites[1:])]
        strengths = [self._strength(strength, column, site, top_load) for site in sites]
        top = self._cantilever_top(column, strengths[0], strengths[-1]) if set(shares) == {"base"} else 0.0
        if not top:
            return end_moments(length, list(zip(heights, strengths, strict=True)), shares)
        pairs = zip(heights[:-1], strengths[:-1], strict=True)
        base = min((moment + top * height / length) / (1 - height / length) for height, moment in pairs)
        if base + top <= 0:
            raise Unavailable(f"the dead load alone bends {column.name} to its strength: strengthen it, or centre it")
        return {"base": base, "top": top}

    def _cantilever_top(self, column: Column, base_strength: float, top_strength: float) -> float:
        """Give the top moment of a column that the cap does not hold: its dead load's, and the deck's restraint."""
        if column.head == "pinned":
            return 0.0
        rest, sign = self._at_rest[column], self._dead_sign
        dead = sign * (rest.top_moment.item() + rest.shear.item() * self._deck_arm)
        restraint = self._sway.deck_restraint * max(base_strength - sign * rest.base_moment.item(), 0.0)
        top = min(dead + restraint, top_strength)
        return top if abs(top) > 1e-6 * base_strength else 0.0

    # All the columns

    def _hinging_column(self, strength: HingeStrength, column: Column, storey: Storey) -> HingingColumn:
        response, depth = self._response, self._depth(column, storey)
        section = response.properties(column)
        return HingingColumn(
            strength=lambda end, load: strength(column, "top" if end == "top" else "base", load),
            end_moments=partial(self._moments, strength, column, storey),
            dead_load=response.column_load(column) + (0.0 if storey.at_top else self._from_bracing(column)),
            height=storey.length + depth,
            weight=response.dead_load_state.own_weight(column),
            offset=self._sway.sign * column.offset,
            lean=-self._sway.sign * column.height * math.tan(column.batter),
            axial_rigidity=section.modulus * section.area / column.height,
        )

    def _from_bracing(self, column: Column) -> float:
        """Give the dead load that struts add to a column, on the way down to its base."""
        if not self._bent.struts:
            return 0.0
        at_base = float(self._response.result("gravity")[f"{column.paths['base']}/force"][2])
        return max(at_base - self._response.column_load(column) - self._response.dead_load_state.own_weight(column), 0)

    def _in_storey(self, strength: HingeStrength, index: int) -> list[HingingForces]:
        """Solve the mechanism in which one storey sways."""
        first = self._storeys[self._columns[0]][index]
        columns = [self._hinging_column(strength, column, self._storeys[column][index]) for column in self._columns]
        # The dead loads already hold the overturning of the dead load's own moments.
        at_rest = sum(each.top_moment.item() + each.shear.item() * self._deck_arm for each in self._at_rest.values())
        if first.is_whole:
            columns = _loaded(
                columns, [-self._dead_sign * at_rest * rate for rate in axial_load_per_overturning(columns)]
            )
        arm = self._deck_arm + self._columns[0].height - first.top
        forces = forces_at_hinging(columns, {}, arm)
        if has_flexible_cap(self._bent) and len(columns) > 2 and self._sway.sign and first.is_whole:
            cap = CapForces(self._response, self._bent)
            for _ in range(_CAP_PASSES):
                added = cap.added_axial_loads(forces, self._sway.sense).tolist()
                changes = [
                    self._response.column_load(column) + more - found.axial_load
                    for column, more, found in zip(self._columns, added, forces, strict=True)
                ]
                columns = _loaded(columns, changes)
                forces = forces_at_hinging(columns, {}, arm)
        return forces

    def _at_column_ends(self, strength: HingeStrength, swaying: list[HingingForces], index: int) -> list[HingingForces]:
        """Carry the forces in the storey that sways to the ends of the columns."""
        lowest = [self._hinging_column(strength, column, self._storeys[column][0]) for column in self._columns]
        overturning = 0.0
        for column, forces in zip(self._columns, swaying, strict=True):
            storey = self._storeys[column][0]
            overturning += forces.shear * (column.height + self._deck_arm)
            if storey.at_base and index == 0:
                overturning -= forces.moments.get("base", 0.0)
            elif storey.at_base and column.foundation == "fixed":  # it holds the column at least as well as a strut
                overturning -= forces.shear * storey.length / 2
        carried = []
        for column, forces, rate in zip(self._columns, swaying, axial_load_per_overturning(lowest), strict=True):
            load = self._response.column_load(column) + self._from_bracing(column) + rate * overturning
            moments = {}
            for end, place in (("base", 0), ("top", -1)):
                storey = self._storeys[column][place]
                if end not in self._sway.shares[column]:
                    continue
                if storey is self._storeys[column][index] and (storey.at_top if end == "top" else storey.at_base):
                    moments[end] = forces.moments[end]
                else:
                    site = self._sites(column, storey)[place]
                    most = self._strength(strength, column, site, load if end == "base" else forces.axial_load)
                    moments[end] = min(most, forces.shear * storey.length)
            carried.append(HingingForces(load, moments, forces.shear))
        return carried


def _loaded(columns: list[HingingColumn], changes: list[float]) -> list[HingingColumn]:
    return [replace(each, dead_load=each.dead_load + more) for each, more in zip(columns, changes, strict=True)]
