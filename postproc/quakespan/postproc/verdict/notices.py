"""What a reader must know before the numbers: what went wrong, and what is doubtful."""

from collections.abc import Iterator

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.sanity.plausibility import doubts
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.inputs.hash_marks import shortened_names
from quakespan.mechanics.isolation import range_warning
from quakespan.postproc.response.audit import audit_warnings
from quakespan.postproc.response.elastic import linear_warnings
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.rigid_caps import cap_warnings
from quakespan.postproc.response.suite import suite_warnings
from quakespan.structure.names import road_displacements

_PUSHOVER_CURE = " Its curve so far is in the archive. Try 'model.accuracy: fine', or judge it by response histories."


def unfinished(response: Response) -> list[str]:
    found = []
    for group in response.archive.plan["groups"]:
        attributes = response.archive.attributes_of(group)
        # Of an optional one, its own method says what follows.
        if attributes.get("status") == "not-converged" and not attributes.get("optional"):
            cure = _PUSHOVER_CURE if "pushover/" in group else ""
            found.append(f"{attributes['title']} did not finish: {attributes['reason']}.{cure}")
    return found


def outcomes(response: Response) -> Iterator[str]:
    """What one run found."""
    for history in response.histories:
        if history.status == "collapsed":
            yield f"Collapse under {history.motion}: {history.reason}. Its peaks are those reached by then."
    for direction in DIRECTIONS if is_isolated(response.bridge) else ():
        found = response.stored(f"isolation/{direction}")
        if found and (text := range_warning(direction, found.attributes["period"], found.attributes["damping"])):
            yield text
    yield from linear_warnings(response)


def warnings(response: Response) -> Iterator[str]:
    bridge, spectrum = response.bridge, response.spectrum
    attributes = [response.archive.attributes_of(group) for group in response.archive.plan["groups"]]
    yield from doubts(bridge)
    yield from shortened_names(bridge.source.text)
    yield from audit_warnings(response)
    if helped := sum(bool(each.get("fallback_count")) for each in attributes):
        yield (
            f"{helped} of the analyses needed solver fallbacks: shorter steps or other algorithms, at the same "
            "tolerance. The archive lists each."
        )
    if skipped := response.archive.plan["skipped"]:
        yield f"Not run, because of --only: {', '.join(skipped)}."
    if spectrum is None:
        yield "The site gives no acceleration spectrum, so there is no spectrum analysis."
    if isinstance(spectrum, TabulatedSpectrum):
        if not bridge.site.sd1:
            yield f"SDS = {spectrum.sds:.3g} and SD1 = {spectrum.sd1:.3g} were read off the table."
            if not bridge.site.site_class:
                yield "With no site.site_class, SD1 was sought from 1 to 5 s, as for soft ground."
        if (modes := response.stored("modal")) and modes.completed and modes["period"][0] > spectrum.periods[-1]:
            yield f"The spectrum table ends at {spectrum.periods[-1]:g} s, and was continued as 1/T."
    yield from suite_warnings(response)
    yield from cap_warnings(response)
    if stale := [seat.name for seat in seats(bridge) if _held_along_the_skew(response, seat)]:
        yield (
            f"This archive is of an earlier quakespan, in which the keys or stops of {', '.join(stale)} acted along "
            "the skewed seat and not square to the road. Run the bridge again."
        )
    for seat in seats(bridge):
        if seat.length and not seat.opening:
            yield f"The deck runs on over {seat.name}, so its 'seat' was not used."
    for bent in bridge.bents:
        if bridge.deck is None and bent.given("connection") and not bent.on_bearings:
            yield f"{bent.name} carries no deck, so its top is free whatever 'connection' says."
        keys = bridge.sections[bent.columns.section]
        squat = min(bent.columns.heights) < 2.5 * keys.outline.transverse
        if keys.type == ("rectangular" if squat else "wall"):
            yield (
                f"{bent.name} is {'under' if squat else 'over'} 2.5 widths high, so the US codes "
                f"count it as a {'wall' if squat else 'column'}; its section says otherwise."
            )
        if bent.columns.count == 1 and bent.columns.spacing:
            yield f"{bent.name} has a column spacing but one column. Is 'count' missing?"
        if bent.columns.count == 1 and bent.foundation == "pinned":
            yield f"{bent.name} stands across the bridge only by the deck's torsion, which is not checked."
    for name in dict.fromkeys(bent.columns.section for bent in bridge.bents):
        section = bridge.sections[name]
        if isinstance(section, Reinforced) and section.transverse is None:
            yield f"Section {name} gives no transverse steel, and was analysed as unconfined."


def _held_along_the_skew(response: Response, seat: Seat) -> bool:
    """Where it would now be held square to the road."""
    turned = seat.kind == "abutment" and seat.skew and seat.restraint_axes("transverse") == "road"
    gravity = response.stored("gravity") if turned and seat.restraint("transverse") != "free" else None
    return bool(gravity and gravity.completed and road_displacements(seat.support)[0] not in gravity.data)
