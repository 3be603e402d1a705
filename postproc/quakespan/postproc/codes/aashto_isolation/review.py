"""An isolated bridge: its isolators, their clearances, and the piers that are to stay elastic."""

from functools import partial
from typing import Any

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.devices import BackwallSeat, Bearings, KeyedSeat
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.inputs.units import INCH
from quakespan.mechanics.bearings import BearingLaw, bearing_law
from quakespan.mechanics.isolation import design_displacement, range_warning
from quakespan.mechanics.section import CrossSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_isolation import isolators
from quakespan.postproc.codes.aashto_lrfd.review import zone
from quakespan.postproc.codes.shared import connections
from quakespan.postproc.codes.shared.aashto import VERTICAL_MOTION_IN_SPANS
from quakespan.postproc.codes.shared.force_based import ForceBased
from quakespan.postproc.codes.shared.joints import KNEE_STEEL
from quakespan.postproc.codes.shared.review import DEVICES, Clause, Outside, Value
from quakespan.structure.names import seat_group, support_group

CLAUSES: dict[str, Clause] = {
    **DEVICES,
    "spectrum": Value("3"),
    "analysis-method": Clause("7"),
    "mass-participation": Value("7.3"),
    "directional-combination": Value("2.1"),
    "capacity-protection": Value("6"),
    "restoring-force": Clause("12.2", partly="the form of the W/80 rule"),
    "bearing-displacement": Clause("7"),
    "isolator-stability": Clause(
        "12.3", doubt="half the live load; no offset is added", partly="the buckling load of rubber"
    ),
    "isolator-rotation": Clause("12.4", doubt="the seismic rotation, taken as 1.5 Δ/H"),
    "rubber-strain": Clause("14", doubt="the formulas"),
    "service-load": Clause("12.1", doubt="the rule"),
    "clearance": Clause("9", doubt="the least values"),
    "connection-force": Clause("10"),
    "hold-down": Clause("12.3", doubt="the rule"),
    "damper-stroke": Clause("7"),
    "flexure": Clause("6", doubt="that essentially elastic means R = 1"),
    "time-history": Clause("7.4"),
    "hinge-strain": Clause("7.4"),
    KNEE_STEEL: Outside("6"),
    VERTICAL_MOTION_IN_SPANS: Outside("3"),
    "the study of a site near an active fault": Outside("3"),
    "the clearance at joints in an isolated deck": Outside("9"),
    "the testing of isolators": Outside("13"),
    "the shear, detailing and foundations of isolated piers, which their own code governs": Outside("6"),
    "the restoring force against static friction, and stability in the maximum earthquake": Outside("12.2, 12.3"),
}


class Isolation(ForceBased):
    id = "aashto-isolation"
    title = "AASHTO Guide Specifications for Seismic Isolation Design, 3rd ed., 2010"
    clauses = CLAUSES

    def record_hazard(self) -> None:
        if not is_isolated(self.bridge):
            raise NotApplicable("the bridge has no isolators")
        worked = f"SD1 = {self.spectrum.sd1:.4g}: Zone {zone(self.spectrum.sd1)}"
        self.value("spectrum", "that of AASHTO LRFD, over BL from 0.8 Teff", worked)

    def _simplified(self, direction: Direction) -> dict[str, Any]:
        return self.elastic.result(f"isolation/{direction}").attributes

    def required_method(self) -> str:
        beyond = any(
            range_warning(d, self._simplified(d)["period"], self._simplified(d)["damping"]) for d in DIRECTIONS
        )
        return "history" if beyond else "uniform-load"

    def resistance_factor(self, section: CrossSection, axial_load: float) -> float:
        return 0.9

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        return 1.3

    def hold_down_force(self, uplift: float, dead: float) -> tuple[float, str]:
        return uplift - dead, "U − D"

    def least_bearing_force(self, seat: Seat) -> float:
        """Keff dt."""
        if not (seat.bearings and seat.bearings.isolates):
            return 0.0
        line = _Line(self, seat, seat.bearings)
        return line.law.secant(line.displacement) * line.displacement

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        return yielding, "Δy, since isolated piers stay elastic"

    def check_bent(self, bent: Bent) -> None:
        self.check_both_ways("flexure", bent, partial(self.flexure, bent))

    def check_whole(self) -> None:
        for seat in seats(self.bridge):
            if seat.bearings and seat.bearings.isolates:
                _Line(self, seat, seat.bearings).check()
            for direction in DIRECTIONS:
                if isinstance(stop := seat.restraint(direction), BackwallSeat | KeyedSeat):
                    self.check(
                        "clearance",
                        seat.support,
                        direction,
                        partial(self._clearance, seat, direction, stop.gap),
                        seat.part,
                    )

    def _clearance(self, seat: Seat, direction: Direction, gap: float) -> Comparison:
        found, moved = (
            self._simplified(direction),
            self.displacement_demand(f"{seat_group(seat)}/movement", seat.support, direction),
        )
        least = 8 * self.spectrum.sd1 * found["period"] / found["damping_factor"] * INCH
        worked, note = f"max({moved / INCH:.2f}, {least / INCH:.2f}, 1) in", "A deck that is let free moves further."
        formula = "the gap ≥ the movement, 8 SD1 Teff/BL and 1 in"
        return Comparison(max(moved, least, INCH), gap, "displacement", formula, worked, note).cured_by(
            connections.seat_key(seat, direction, "gap")
        )


class _Line:
    def __init__(self, review: Isolation, seat: Seat, bearings: Bearings) -> None:
        self.review, self.seat, self.bearings, self.show = review, seat, bearings, review.show

    def check(self) -> None:
        checks = {
            "restoring-force": self.restoring_force,
            "isolator-stability": self.stability,
            "isolator-rotation": self.rotation,
            "service-load": self.service_load,
            **({"rubber-strain": self.rubber_strain} if self.bearings.type == "lead-rubber" else {}),
        }
        for id, compare in checks.items():
            self.review.check(id, self.seat.support, None, compare, self.seat.part)

    def _key(self, *path: str) -> str:
        return connections.seat_key(self.seat, "bearings", *path)

    def _given(self, holder: str, *keys: str) -> list[float]:
        values = [getattr(getattr(self.bearings, holder), key) for key in keys]
        if missing := [key for key, value in zip(keys, values, strict=True) if value is None]:
            raise Unavailable(f"give {self._key(holder)}.{', '.join(missing)}")
        return values

    @property
    def _load(self) -> float:
        return self.review.response.result("gravity").seat_load(self.seat)

    @property
    def law(self) -> BearingLaw:
        return bearing_law(self.bearings, self._load, self.review.bridge.condition.bound)

    @property
    def displacement(self) -> float:
        """dt: the larger of the simplified method's and the spectrum analysis's."""
        path, review = f"{support_group(self.seat.support.name)}/movement", self.review
        simplified = design_displacement(*(float(review.elastic.result(f"isolation/{d}")[path]) for d in DIRECTIONS))
        return max(
            simplified * (self.seat.kind != "hinge"),
            review.displacement_demand(f"{seat_group(self.seat)}/movement", self.seat.support, None),
        )

    def restoring_force(self) -> Comparison:
        found = isolators.restoring_force(law=self.law, load=self._load, displacement=self.displacement)
        return found.cured_by(
            self._key("radius" if self.bearings.radius else "kd" if self.bearings.kd else "stiffness")
        )

    def _overturning(self) -> float:
        """On an outer bearing."""
        return connections.uplift(self.review, self.seat)[0] / self.bearings.count if self.review.bridge.deck else 0.0

    def stability(self) -> Comparison:
        (live,), dead, show = self._given("service", "live_load"), self._load / self.bearings.count, self.show
        factor = 1.5 if zone(self.review.spectrum.sd1) in "34" else 2.0
        moved, loads = factor * self.displacement, (3 * (dead + live), 1.2 * dead + 0.5 * live + self._overturning())
        formula = f"it carries 3 (D + L) at rest, and 1.2 D + L/2 with overturning at {factor} dt"
        worked = f"{show(loads[0], 'force')}; {show(loads[1], 'force')} at {show(moved, 'displacement')}"
        if (rubber := self.bearings.rubber) and not self.bearings.given("rating"):
            limits = (
                isolators.buckling_load(rubber),
                isolators.buckling_load(rubber) * isolators.overlap(rubber, moved),
            )
            worked += f"; it buckles at {show(limits[0], 'force')} and {show(limits[1], 'force')}"
            pairs = zip(loads, limits, strict=True)
            found = governing(
                *(Comparison(*pair, "force", formula, worked, unconfirmed="the buckling load") for pair in pairs)
            )
            return found.cured_by(self._key("rubber", "diameter"))
        demands = {"axial": loads[0], "displaced_axial": loads[1], "displaced_at": moved}
        return governing(
            *(
                Comparison(demand, rated, "displacement" if key == "displaced_at" else "force", formula, worked).met_by(
                    self._key("rating", key)
                )
                for (key, demand), rated in zip(demands.items(), self._given("rating", *demands), strict=True)
            )
        )

    def rotation(self) -> Comparison:
        (service,), (rated,), support = (
            self._given("service", "rotation"),
            self._given("rating", "rotation"),
            self.seat.support,
        )
        seismic = 0.0
        if isinstance(support, Bent):  # the slope at the tip of a cantilever
            seismic = 1.5 * self.review.displacement(support, "longitudinal") / min(support.columns.heights)
        worked = f"{abs(service):.4f} + 0.005 + {seismic:.4f} rad; rated {rated:.4f} rad"
        found = Comparison(
            abs(service) + 0.005 + seismic,
            rated,
            "ratio",
            "service, construction and seismic rotation ≤ its rating",
            worked,
        )
        return found.cured_by(self._key("rating", "rotation"))

    def service_load(self) -> Comparison:
        (lateral,), strength = self._given("service", "lateral"), self.law.strength / self.bearings.count
        worked = f"{self.show(lateral, 'force')}; Qd = {self.show(strength, 'force')}"
        return Comparison(lateral, strength, "force", "wind or braking ≤ Qd", worked).cured_by(
            self._key("qd" if self.bearings.qd else "friction")
        )

    def rubber_strain(self) -> Comparison:
        if (rubber := self.bearings.rubber) is None:
            raise Unavailable(f"give {self._key('rubber')}")
        (rotation,), load = self._given("service", "rotation"), self._load / self.bearings.count
        found = isolators.rubber_strain(
            rubber=rubber, load=load, displacement=self.displacement, rotation=abs(rotation) + 0.005
        )
        return found.cured_by(self._key("rubber"))


CODE = Isolation
