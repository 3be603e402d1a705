"""The warnings of a run: analyses that did not finish, results out of range, and suspect inputs."""

from collections.abc import Iterator

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.sanity.plausibility import cautions
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.inputs.hash_marks import truncated_name_warnings
from quakespan.mechanics.isolation import isolation_range_warning
from quakespan.postproc.response.audit import audit_warnings
from quakespan.postproc.response.bearing_states import bearing_warnings
from quakespan.postproc.response.elastic import linear_warnings
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.rigid_caps import cap_warnings
from quakespan.postproc.response.suite import suite_warnings
from quakespan.postproc.verdict.column_law import strength_loss_warnings
from quakespan.structure.names import road_displacements

SKIPPED = "Not run, because of --only"  # how the warning of skipped analyses starts
_SECTION_DIFFERS = "its section says otherwise"
_PUSHOVER_REMEDY = "Its curve so far is in the archive. Try 'model.accuracy: fine', or judge it by response histories."


def unfinished(response: Response) -> list[str]:
    """List a warning for each required analysis that did not converge, with the reason."""
    texts = []
    for group in response.archive.plan["groups"]:
        attributes = response.archive.attributes_of(group)
        # The method that asked for an optional analysis reports its failure itself.
        if attributes.get("status") == "not-converged" and not attributes.get("optional"):
            text = f"{attributes['title']} did not finish: {attributes['reason']}."
            texts.append(f"{text} {_PUSHOVER_REMEDY}" if "pushover/" in group else text)
    return texts


def outcomes(response: Response) -> Iterator[str]:
    """Warn of what one run's analyses showed: collapses, and isolation or spectrum analyses outside their range."""
    for history in response.histories:
        if history.status == "collapsed":
            yield f"Collapse under {history.motion}: {history.reason}. Its peaks are those reached by then."
    yield from strength_loss_warnings(response)
    if is_isolated(response.bridge):
        for direction in DIRECTIONS:
            result = response.stored(f"isolation/{direction}")
            if result and (
                text := isolation_range_warning(direction, result.attributes["period"], result.attributes["damping"])
            ):
                yield text
    yield from linear_warnings(response)
    yield from bearing_warnings(response)


def warnings(response: Response) -> Iterator[str]:
    """Warn of suspect inputs, of analyses that were skipped or needed fallbacks, and of the model's limits."""
    bridge = response.bridge
    yield from cautions(bridge)
    yield from truncated_name_warnings(bridge.source.text)
    yield from audit_warnings(response)
    yield from _analysis_warnings(response)
    yield from _spectrum_warnings(response)
    yield from suite_warnings(response)
    yield from cap_warnings(response)
    yield from _seat_warnings(response)
    for bent in bridge.bents:
        yield from _bent_warnings(response, bent)
    for name in dict.fromkeys(segment.section for column in response.structure.columns for segment in column.segments):
        section = bridge.sections[name]
        if isinstance(section, Reinforced) and section.transverse is None:
            yield f"Section {name} gives no transverse steel, and was analysed as unconfined."


def _analysis_warnings(response: Response) -> Iterator[str]:
    attributes = [response.archive.attributes_of(group) for group in response.archive.plan["groups"]]
    if with_fallbacks := [each for each in attributes if each.get("fallback_count")]:
        yield (
            f"{len(with_fallbacks)} of the analyses needed solver fallbacks: shorter steps or other algorithms, at the "
            "same tolerance. The archive lists each."
        )
    if skipped := response.archive.plan["skipped"]:
        yield f"{SKIPPED}: {', '.join(skipped)}."


def _spectrum_warnings(response: Response) -> Iterator[str]:
    site, spectrum = response.bridge.site, response.spectrum
    if spectrum is None:
        yield "The site gives no acceleration spectrum, so there is no spectrum analysis."
    if isinstance(spectrum, TabulatedSpectrum):
        if not site.sd1:
            yield f"SDS = {spectrum.sds:.3g} and SD1 = {spectrum.sd1:.3g} were read off the table."
            if not site.site_class:
                yield "With no site.site_class, SD1 was sought from 1 to 5 s, as for soft ground."
        modes = response.stored("modal")
        if modes and modes.completed and modes["period"][0] > spectrum.periods[-1]:
            yield f"The spectrum table ends at {spectrum.periods[-1]:g} s, and was continued as 1/T."


def _seat_warnings(response: Response) -> Iterator[str]:
    if outdated := [seat.name for seat in seats(response.bridge) if _held_along_the_skew(response, seat)]:
        yield (
            f"This archive is of an earlier quakespan, in which the keys or stops of {', '.join(outdated)} acted along "
            "the skewed seat and not square to the road. Run the bridge again."
        )
    for seat in seats(response.bridge):
        if seat.length and not seat.opening:
            yield f"The deck is continuous over {seat.name}, so its 'seat' was not used."


def _bent_warnings(response: Response, bent: Bent) -> Iterator[str]:
    if response.bridge.deck is None and bent.given("connection") and not bent.on_bearings:
        yield f"{bent.name} carries no deck, so its top is free whatever 'connection' says."
    for group in response.column_groups(bent):
        section = response.bridge.sections[group.column.end_section("base")]
        squat = min(group.heights) < 2.5 * section.outline.transverse
        if squat and section.type == "rectangular":
            yield f"{group.name} is under 2.5 widths high, so the US codes count it as a wall; {_SECTION_DIFFERS}."
        elif not squat and section.type == "wall":
            yield f"{group.name} is over 2.5 widths high, so the US codes count it as a column; {_SECTION_DIFFERS}."
    if bent.columns.count == 1 and bent.columns.spacing:
        yield f"{bent.name} has a column spacing but one column. Is 'count' missing?"
    if bent.columns.count == 1 and bent.foundation == "pinned":
        yield f"{bent.name} is held upright transversely only by the deck's torsion, which is not checked."


def _held_along_the_skew(response: Response, seat: Seat) -> bool:
    """Tell whether an early archive restrained this seat along its skew, where it should be square to the road."""
    turned = seat.kind == "abutment" and seat.skew and seat.restraint_axes("transverse") == "road"
    gravity = response.stored("gravity") if turned and seat.restraint("transverse") != "free" else None
    return bool(gravity and gravity.completed and road_displacements(seat.support)[0] not in gravity.data)
