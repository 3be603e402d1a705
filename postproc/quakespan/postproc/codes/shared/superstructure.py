"""The parts of the load path that some decks add, and that no check covers."""

from quakespan.postproc.codes.shared.review import Review


def list_unchecked_load_paths(review: Review) -> None:
    """Record as not checked the moment on each clamped deck end, and the end cross-frames of an all-steel deck."""
    bridge = review.bridge
    for abutment in bridge.abutments:
        if abutment.clamped_in_plan:
            end = f"spans/{len(bridge.spans)}/end" if bridge.index_of(abutment) else "spans/1/start"
            reason = f"check by hand that the abutment can hold the deck's moment in plan, in {end}/moment"
            review.record.not_checked("connection-force", abutment, reason, "clamp in plan")
    for support in bridge.supports:
        spans = bridge.spans_at(support)
        if any(span.material.steel or (span.shape and span.shape.type == "steel-box") for span in spans):
            reason = "check by hand that the steel deck's diaphragm or cross-frame can pass its forces to the support"
            review.record.not_checked("connection-force", support, reason, "deck diaphragm")
