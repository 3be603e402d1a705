"""NCHRP 12-49's design procedures: which one applies, the conditions on procedure C, and its capacity spectrum."""

import math
from statistics import mean

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_supports, frames
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import is_isolated
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, requirement
from quakespan.postproc.codes.nchrp import formulas
from quakespan.postproc.codes.nchrp.formulas import strength_needed
from quakespan.postproc.codes.shared import force_based
from quakespan.postproc.codes.shared.connections import elastic_force
from quakespan.postproc.codes.shared.deck_restraint import holds_deck, seats_on
from quakespan.postproc.codes.shared.regularity import Regularity
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.seismic_weight import design_weight

_ALLOWED = {"life-safety": ("1", "2", "BCDE", "CDE"), "operational": ("2", "CDE", "CDE", "CDE")}  # by level
_SIGNIFICANT_SHARE = 0.1  # of the bridge's shear; the commentary gives no figure


def is_operational(review: Review) -> bool:
    """Tell whether the bridge must stay in service, and not only keep lives safe."""
    return review.bridge.criteria.performance == "operational"


def hazard_level(review: Review) -> int:
    """Give the site's hazard level in the rare earthquake, from 1 to 4."""
    return formulas.hazard_level(review.demands.spectrum.sds, review.demands.spectrum.sd1)


def _allowed(review: Review) -> str:
    return _ALLOWED[review.bridge.criteria.performance][hazard_level(review) - 1]


def procedure(review: Review) -> str:
    """Give the design procedure: 1 or 2 for A1 and A2, or B to E. By default it is the last that the hazard allows."""
    chosen = review.bridge.criteria.procedure
    if chosen is None:
        return _allowed(review)[-1]
    if chosen == "A":
        return "1" if _allowed(review) == "1" else "2"
    return chosen


def suits_the_bridge(review: Review) -> Comparison:
    """Check that the hazard level allows the procedure, and that the bridge meets its conditions."""
    allowed = review.category in _allowed(review) or (_allowed(review) in "12" and review.category.isalpha())
    if allowed and review.category == "B":
        raise Unavailable("no opened source gives the limits on procedure B: check them by hand")
    unmet = unmet_conditions(review) if allowed and review.category == "C" else []
    worked = f"this level allows {', '.join(_allowed(review).replace('1', 'A').replace('2', 'A'))}"
    if unmet:
        worked += f"; procedure C needs {'; '.join(unmet)}"
    return requirement(allowed and not unmet, "the procedure suits the hazard and the bridge", worked).remedied_by(
        "criteria.procedure"
    )


def designed_as_isolated(bridge: Bridge) -> bool:
    """Tell whether a bridge has isolators, or elastomeric or sliding bearings at every pier (C5.4.1)."""
    on_bearings = not any(holds_deck(bridge, bent, "longitudinal") for bent in bridge.bents)
    return is_isolated(bridge) or (bool(bridge.bents) and on_bearings)


def most_turn(bridge: Bridge) -> float:
    """Give the angle in degrees by which a regular bridge may turn in plan (Table 5.4.2.1-1)."""
    return 20 if len(bridge.spans) < 4 else 30


def abutments_resist(review: Review, direction: Direction) -> bool:
    """Tell whether the abutments take a significant share of the elastic shear (C5.4.2.2)."""
    bridge = review.bridge
    if any(abutment.connection == "integral" for abutment in bridge.abutments):
        return True
    ends = sum(elastic_force(review, seat, direction) for end in bridge.abutments for seat in seats_on(bridge, end))
    piers = sum(
        review.demands.elastic.component(f"{column.paths['base']}/force", column.bent, AXIS[direction])
        for column in review.response.structure.columns
    )
    return ends > _SIGNIFICANT_SHARE * (ends + piers)


def unmet_conditions(review: Review) -> list[str]:
    """List, in words, the conditions on procedure C that the bridge does not meet (4.4.2).

    An isolated bridge takes 5.4.1.1 instead, whose limits on period and damping are checked by `analysis-method`.
    """
    bridge = review.bridge
    response = review.response
    if designed_as_isolated(bridge):
        return [] if Regularity.of(response).holds(most_turn(bridge)) else ["the regularity of Table 5.4.2.1-1"]
    if not (bridge.bents and bridge.spans):
        return ["3 to 6 spans to a frame"]
    lengths = [round(span.length, 6) for span in bridge.spans]  # so that a limit is met alike in any unit
    skews = [round(math.degrees(support.skew), 6) for support in bridge.supports]
    sections = [(response.section(column), response.column_load(column)) for column in response.structure.columns]

    def peak(values: list[float]) -> float:
        return round(max(values) / mean(values), 6)

    conditions = {
        "3 to 6 spans to a frame": all(4 <= len(frame_supports(bridge, frame)) <= 7 for frame in frames(bridge)),
        "spans under 60 m and 1.5 times their mean": max(lengths) < 60 and peak(lengths) < 1.5,
        "skews under 30° and within 5°": max(map(abs, skews)) < 30 and round(max(skews) - min(skews), 6) <= 5,
        "a curve under 20°": round(Regularity.of(response).degrees, 6) < 20,
        "abutments that take at most a tenth of the shear": not any(abutments_resist(review, d) for d in DIRECTIONS),
        "bents under twice the mean stiffness": all(
            peak([response.stiffness(b, d) for b in bridge.bents]) < 2 for d in DIRECTIONS
        ),
        "bents under 1.5 times the mean strength": all(
            peak([force_based.nominal_shear(review, bent, d) for bent in bridge.bents]) < 1.5 for d in DIRECTIONS
        ),
        "P < 0.2 f'c Ag, ρl > 0.008 and D > 300 mm": all(
            load < 0.2 * each.squash_load and getattr(each, "steel_ratio", 1.0) > 0.008 and each.outline.least > 0.3
            for each, load in sections
        ),
    }
    return [text for text, holds in conditions.items() if not holds]


def capacity_spectrum(review: Review, bent: Bent, direction: Direction, event: Spectrum, *, rare: bool) -> Comparison:
    """Check a bent's lateral strength over its weight against what procedure C needs in one earthquake.

    The abutments are not relied on, so the bents share their weight too.
    """
    response = review.response
    bridge = review.bridge
    height = shortest_column(review, bent)
    if designed_as_isolated(bridge):
        raise NotApplicable("the piers of an isolated bridge are not its fuses, and are checked in flexure")
    weights = {each.name: design_weight(response, each, direction) for each in bridge.supports}
    weight = weights[bent.name] * sum(weights.values()) / sum(weights[each.name] for each in bridge.bents)
    shear = force_based.nominal_shear(review, bent, direction)
    safety = rare and bridge.criteria.performance == "life-safety"
    if rare:
        displacement = min(0.035 if safety else 0.01, 0.25 * shear / weight) * height
    else:
        displacement = 1.3 * shear / response.stiffness(bent, direction)
    short, long = (2.3, 1.6) if safety else (1.0, 1.0)
    needed = strength_needed(sds=event.sds, sd1=event.sd1, displacement=displacement, short=short, long=long)
    return Comparison(
        needed, shear / weight, "ratio",
        "Cc = Vn/W ≥ min[(Fv S1/(2π BL))² g/Δ, Fa Ss/Bs]",
        f"Δ = {displacement * 1e3:.0f} mm, Bs = {short}, BL = {long}: {needed:.3f}; "
        f"{shear / 1e3:,.0f}/{weight / 1e3:,.0f} kN = {shear / weight:.3f}",
        unconfirmed="the drift of 0.01" if rare and not safety else "",
    )  # fmt: skip


def shortest_column(review: Review, bent: Bent) -> float:
    """Give the least clear height among a bent's columns."""
    return min(column.height for column in review.response.columns(bent))
