"""4.7.2: vertical ground motion near a fault, in SDC D."""

from functools import partial

from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared.aashto import is_near_fault
from quakespan.postproc.codes.shared.members import given
from quakespan.postproc.codes.shared.review import Review


def check_vertical_motion(review: Review) -> None:
    """Over each bent where the deck is continuous. A deck with no such bent is left to the user."""
    bridge = review.bridge
    if bridge.deck is None:
        return
    continuous = [bent for bent in bridge.bents if not bent.joint and len(bridge.spans_at(bent)) == 2]
    for bent in continuous:
        review.check("vertical-load", bent, None, partial(_over_bent, review, bent))
    if not continuous:
        review.check("vertical-load", bridge.supports[0], None, partial(_in_spans, review), "the bridge")


def _require_near_fault(review: Review) -> None:
    if not is_near_fault(review.bridge.site):
        raise NotApplicable("no fault is said to be within 6 mi")


def _in_spans(review: Review) -> Comparison:
    _require_near_fault(review)
    raise Unavailable("within 6 mi of a fault the spans must take vertical motion: check them by hand")


def _over_bent(review: Review, bent: Bent) -> Comparison:
    _require_near_fault(review)
    response, show, index = review.response, review.show, review.bridge.index_of(bent)
    if not review.bridge.site.vertical_ratio:
        raise Unavailable("within 6 mi of a fault the deck must take vertical motion: give site.vertical_ratio")
    hogging, sagging, secondary = given(response, bent, "deck_strength", "hogging", "sagging", "secondary")
    formula = "the deck's moment under vertical shaking, with dead load and prestress ≤ its strength"
    note, found = "Only the section at the bent is checked.", []
    for span, end in ((index, "end"), (index + 1, "start")):
        path = f"spans/{span}/{end}/moment"
        shaken = float(review.elastic.upright(path)[1])
        dead_hogging = float(response.result("gravity")[path][1]) - secondary
        for key, dead, strength in (("hogging", dead_hogging, hogging), ("sagging", -dead_hogging, sagging)):
            worked = (
                f"span {span}, {key}: {show.number(shaken, 'moment')} {'+' if dead >= 0 else '−'} "
                f"{show.number(abs(dead), 'moment')} = {show(shaken + dead, 'moment')}"
            )
            comparison = Comparison(shaken + dead, strength, "moment", formula, worked, note)
            found.append(comparison.met_by(response.key(bent, "deck_strength", key)))
    return governing(*found)
