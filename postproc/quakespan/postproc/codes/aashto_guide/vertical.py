"""The check of the deck under vertical ground motion near a fault, in SDC D (4.7.2)."""

from functools import partial

from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared.aashto import is_near_fault
from quakespan.postproc.codes.shared.member_inputs import required_inputs
from quakespan.postproc.codes.shared.review import Review


def check_vertical_motion(review: Review) -> None:
    """Check the deck's moment over each bent where it is continuous. A deck with no such bent is left to the user."""
    bridge = review.bridge
    if bridge.deck is None:
        return
    continuous = [bent for bent in bridge.bents if not bent.joint and len(bridge.spans_at(bent)) == 2]
    for bent in continuous:
        review.record.check("vertical-load", bent, None, partial(_over_bent, review, bent))
    if not continuous:
        review.record.check("vertical-load", bridge.supports[0], None, partial(_in_spans, review), "the bridge")


def _require_near_fault(review: Review) -> None:
    if not is_near_fault(review.bridge.site):
        raise NotApplicable("no fault is said to be within 6 mi")


def _in_spans(review: Review) -> Comparison:
    _require_near_fault(review)
    raise Unavailable("within 6 mi of a fault the spans must take vertical motion: check them by hand")


def _over_bent(review: Review, bent: Bent) -> Comparison:
    _require_near_fault(review)
    response = review.response
    show = review.show
    index = review.bridge.index_of(bent)
    if not review.bridge.site.vertical_ratio:
        raise Unavailable("within 6 mi of a fault the deck must take vertical motion: give site.vertical_ratio")
    hogging, sagging, secondary = required_inputs(response, bent, "deck_strength", "hogging", "sagging", "secondary")
    formula = "the deck's moment under vertical excitation, with dead load and prestress ≤ its strength"
    note = "Only the section at the bent is checked."
    comparisons = []
    for span, end in ((index, "end"), (index + 1, "start")):
        path = f"spans/{span}/{end}/moment"
        seismic = float(review.demands.elastic.vertical_peak(path)[1])
        dead_hogging = float(response.result("gravity")[path][1]) - secondary
        for key, dead, strength in (("hogging", dead_hogging, hogging), ("sagging", -dead_hogging, sagging)):
            worked = (
                f"span {span}, {key}: {show.number(seismic, 'moment')} {'+' if dead >= 0 else '−'} "
                f"{show.number(abs(dead), 'moment')} = {show(seismic + dead, 'moment')}"
            )
            comparison = Comparison(seismic + dead, strength, "moment", formula, worked, note)
            comparisons.append(comparison.met_by(response.key(bent, "deck_strength", key)))
    return governing(*comparisons)
