"""The conditions on procedure C, and its capacity spectrum."""

import math
from statistics import mean

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_supports, frames
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import is_isolated
from quakespan.hazard.shape import Spectrum
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.nchrp.formulas import strength_needed
from quakespan.postproc.codes.shared.connections import elastic_force
from quakespan.postproc.codes.shared.force_based import ForceBased
from quakespan.postproc.codes.shared.holding import holds_deck, seats_on
from quakespan.postproc.codes.shared.regularity import Regularity
from quakespan.structure.names import column_group

_SIGNIFICANT_SHARE = 0.1  # of the bridge's shear; the commentary gives no figure


def designed_as_isolated(bridge: Bridge) -> bool:
    """With isolators, or with elastomeric or sliding bearings at each pier (C5.4.1)."""
    floats = not any(holds_deck(bridge, bent, "longitudinal") for bent in bridge.bents)
    return is_isolated(bridge) or (bool(bridge.bents) and floats)


def most_turn(bridge: Bridge) -> float:
    """In degrees, by Table 5.4.2.1-1."""
    return 20 if len(bridge.spans) < 4 else 30


def nominal_shear(review: ForceBased, bent: Bent, direction: Direction) -> float:
    return sum(column.shear for column in review.nominal_hinging(bent, direction))


def abutments_resist(review: ForceBased, direction: Direction) -> bool:
    """Whether they take a significant share of the elastic shear (C5.4.2.2)."""
    bridge = review.bridge
    if any(abutment.connection == "integral" for abutment in bridge.abutments):
        return True
    ends = sum(elastic_force(review, seat, direction) for end in bridge.abutments for seat in seats_on(bridge, end))
    piers = sum(
        review.elastic.along(f"{column_group(bent.name, number + 1, 'base')}/force", bent, AXIS[direction])
        for bent in bridge.bents
        for number in range(bent.columns.count)
    )
    return ends > _SIGNIFICANT_SHARE * (ends + piers)


def unmet_conditions(review: ForceBased) -> list[str]:
    """4.4.2; or 5.4.1.1 for an isolated bridge, whose limits on period and damping are `analysis-method`'s."""
    bridge, response = review.bridge, review.response
    if designed_as_isolated(bridge):
        return [] if Regularity.of(response).holds(most_turn(bridge)) else ["the regularity of Table 5.4.2.1-1"]
    if not (bridge.bents and bridge.spans):
        return ["3 to 6 spans to a frame"]
    lengths = [round(span.length, 6) for span in bridge.spans]  # so that a limit is met alike in any unit
    skews = [round(math.degrees(support.skew), 6) for support in bridge.supports]
    sections = [(response.section(bent), response.column(bent).axial_load) for bent in bridge.bents]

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
            peak([nominal_shear(review, bent, d) for bent in bridge.bents]) < 1.5 for d in DIRECTIONS
        ),
        "P < 0.2 f'c Ag, ρl > 0.008 and D > 300 mm": all(
            load < 0.2 * each.squash_load and getattr(each, "steel_ratio", 1.0) > 0.008 and each.outline.least > 0.3
            for each, load in sections
        ),
    }
    return [text for text, holds in conditions.items() if not holds]


def capacity_spectrum(
    review: ForceBased, bent: Bent, direction: Direction, event: Spectrum, *, rare: bool
) -> Comparison:
    """The abutments are not relied on, so the bents share their weight too."""
    response, bridge, height = review.response, review.bridge, min(bent.columns.heights)
    if designed_as_isolated(bridge):
        raise NotApplicable("the piers of an isolated bridge are not its fuses, and are checked in flexure")
    weight = (
        response.dead_load(bent)
        * sum(map(response.dead_load, bridge.supports))
        / sum(map(response.dead_load, bridge.bents))
    )
    shear, safety = nominal_shear(review, bent, direction), rare and bridge.criteria.performance == "life-safety"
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
        unconfirmed="the drift of 0.01" * (rare and not safety),
    )  # fmt: skip
