"""The checks on one line of isolators: each gathers its inputs, and calls a formula of `isolators.py`."""

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.mechanics.bearings import BearingLaw, bearing_law
from quakespan.mechanics.isolation import design_displacement
from quakespan.postproc.check import Comparison, Unavailable, governing
from quakespan.postproc.codes.aashto_isolation import isolators
from quakespan.postproc.codes.aashto_lrfd.rules import zone
from quakespan.postproc.codes.shared import connections
from quakespan.postproc.codes.shared.bearing_forces import bearing_loads, dead_loads
from quakespan.postproc.codes.shared.review import Review
from quakespan.structure.names import seat_group, support_group
from quakespan.structure.separate_bearings import bearing_groups


class IsolatorLine:
    """The isolators on one seat, and their checks."""

    def __init__(self, review: Review, seat: Seat, bearings: Bearings) -> None:
        self.review = review
        self.seat = seat
        self.bearings = bearings
        self.show = review.show

    def check(self) -> None:
        """Make every check that this kind of isolator has."""
        checks = {
            "restoring-force": self.restoring_force,
            "isolator-stability": self.stability,
            "isolator-rotation": self.rotation,
            "service-load": self.service_load,
        }
        if self.bearings.is_rubber_isolator:
            checks["rubber-strain"] = self.rubber_strain
        for id, compare in checks.items():
            self.review.record.check(id, self.seat.support, None, compare, self.seat.part)

    def _key(self, *path: str) -> str:
        return connections.bearings_key(self.seat, *path)

    def _inputs(self, parent: str, *keys: str) -> list[float]:
        values = [getattr(getattr(self.bearings, parent), key) for key in keys]
        if missing := [key for key, value in zip(keys, values, strict=True) if value is None]:
            raise Unavailable(f"give {self._key(parent)}.{', '.join(missing)}")
        return values

    @property
    def _load(self) -> float:
        return self.review.response.result("gravity").seat_load(self.seat)

    @property
    def law(self) -> BearingLaw:
        """The force-displacement law of the whole line, at this run's bound on its properties."""
        return bearing_law(self.bearings, self._load, self.review.bridge.condition.bound)

    @property
    def displacement(self) -> float:
        """The design displacement dt: the larger of the simplified method's and the spectrum analysis's."""
        path = f"{support_group(self.seat.support.name)}/movement"
        review = self.review
        simplified = design_displacement(
            *(float(review.demands.elastic.result(f"isolation/{d}")[path]) for d in DIRECTIONS)
        )
        return max(
            0.0 if self.seat.kind == "hinge" else simplified,
            *(
                review.demands.displacement_at(f"{group}/movement", self.seat.support, None)
                for group in bearing_groups(self.seat) or [seat_group(self.seat)]
            ),
        )

    def restoring_force(self) -> Comparison:
        """Check that the line is stiff enough past yield to return to its centre."""
        comparison = isolators.restoring_force(law=self.law, load=self._load, displacement=self.displacement)
        key = next((key for key in ("radius", "kd", "shear_modulus") if getattr(self.bearings, key)), "stiffness")
        return comparison.remedied_by(self._key(key))

    @property
    def _heaviest(self) -> float:
        """The dead load on one bearing: an equal share of a line's, or the largest on any separate one."""
        return max(dead_loads(self.review, self.seat), default=self._load / self.bearings.count)

    def _overturning(self) -> float:
        """Give the seismic axial force on an outer bearing, or the largest on any separate one."""
        if loads := bearing_loads(self.review, self.seat):
            return max(load.seismic for load in loads)
        return connections.uplift(self.review, self.seat)[0] / self.bearings.count if self.review.bridge.deck else 0.0

    def stability(self) -> Comparison:
        """Check one isolator's axial load, at rest and displaced, against its rating or its rubber's buckling load."""
        (live,) = self._inputs("service", "live_load")
        dead = self._heaviest
        show = self.show
        factor = 1.5 if zone(self.review.demands.spectrum.sd1) in "34" else 2.0
        offset = factor * self.displacement
        loads = (3 * (dead + live), 1.2 * dead + 0.5 * live + self._overturning())
        formula = f"it carries 3 (D + L) at rest, and 1.2 D + L/2 with overturning at {factor} dt"
        worked = f"{show(loads[0], 'force')}; {show(loads[1], 'force')} at {show(offset, 'displacement')}"
        rubber = self.bearings.rubber
        if rubber and not self.bearings.given("rating"):
            limits = (
                isolators.buckling_load(rubber),
                isolators.buckling_load(rubber) * isolators.overlap(rubber, offset),
            )
            worked += f"; it buckles at {show(limits[0], 'force')} and {show(limits[1], 'force')}"
            pairs = zip(loads, limits, strict=True)
            comparison = governing(
                *(Comparison(*pair, "force", formula, worked, unconfirmed="the buckling load") for pair in pairs)
            )
            return comparison.remedied_by(self._key("rubber", "diameter"))
        demands = {"axial": loads[0], "displaced_axial": loads[1], "displaced_at": offset}
        return governing(
            *(
                Comparison(demand, rated, "displacement" if key == "displaced_at" else "force", formula, worked).met_by(
                    self._key("rating", key)
                )
                for (key, demand), rated in zip(demands.items(), self._inputs("rating", *demands), strict=True)
            )
        )

    def rotation(self) -> Comparison:
        """Check the rotation in service, in construction and in the earthquake together against the rating."""
        (service,) = self._inputs("service", "rotation")
        (rated,) = self._inputs("rating", "rotation")
        support = self.seat.support
        seismic = 0.0
        if isinstance(support, Bent):  # the slope at the tip of a cantilever
            height = min(column.height for column in self.review.response.columns(support))
            seismic = 1.5 * self.review.demands.displacement(support, "longitudinal") / height
        worked = f"{abs(service):.4f} + 0.005 + {seismic:.4f} rad; rated {rated:.4f} rad"
        comparison = Comparison(
            abs(service) + 0.005 + seismic,
            rated,
            "ratio",
            "service, construction and seismic rotation ≤ its rating",
            worked,
        )
        return comparison.remedied_by(self._key("rating", "rotation"))

    def service_load(self) -> Comparison:
        """Check that wind or braking does not make an isolator yield."""
        (lateral,) = self._inputs("service", "lateral")
        strength = self.law.strength / self.bearings.count
        worked = f"{self.show(lateral, 'force')}; Qd = {self.show(strength, 'force')}"
        return Comparison(lateral, strength, "force", "wind or braking ≤ Qd", worked).remedied_by(
            self._key(next(key for key in ("qd", "damping", "friction") if getattr(self.bearings, key)))
        )

    def rubber_strain(self) -> Comparison:
        """Check the total shear strain in a lead-rubber or high-damping rubber bearing."""
        if (rubber := self.bearings.rubber) is None:
            raise Unavailable(f"give {self._key('rubber')}")
        (rotation,) = self._inputs("service", "rotation")
        comparison = isolators.rubber_strain(
            rubber=rubber, load=self._heaviest, displacement=self.displacement, rotation=abs(rotation) + 0.005
        )
        return comparison.remedied_by(self._key("rubber"))
