"""The suite of ground motions in an archive: which histories share a motion, and its warnings and assumptions."""

from collections.abc import Iterable, Iterator, Mapping

from quakespan.archive.layout import Result
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.hazard.motions import USUAL_VERTICAL_RATIO
from quakespan.hazard.scaling import LARGEST_FACTOR
from quakespan.hazard.spatial import DRIFT_PERIOD
from quakespan.hazard.suite_rules import Rule, rule_named, rule_of
from quakespan.postproc.response.response import Response

_MATCHED_WITHIN = 0.1  # of the design spectrum
_NOTABLE_LIFT = 1.1  # the factor on all motions, beyond which a warning is given
_MOST_NOTES = 6


def main_period(modes: Result, direction: Direction) -> float:
    """Give the period of the mode with the most mass in a direction, to six figures."""
    return float(f"{modes['period'][modes.dominant_mode(direction)]:.6g}")


def main_periods(modes: Result) -> tuple[float, float]:
    """Give the main periods of the two horizontal directions, the shorter first."""
    short, long = sorted(main_period(modes, direction) for direction in DIRECTIONS)
    return short, long


def families(response: Response) -> dict[str, str]:
    """Map each history's name to that of its motion. Histories that apply one motion at several angles share it."""
    listing = response.stored("suite")
    known = dict(zip(listing["motion"].tolist(), listing["family"].tolist(), strict=True)) if listing else {}
    return {name: known.get(name, name) for name in response.archive.plan["motions"]}


def motion_count(response: Response) -> int:
    """Count the motions that were run, taking all the angles of one motion as one."""
    return len(set(families(response).values()))


def worst_by_motion(values: Iterable[tuple[str, float]], family_of: Mapping[str, str]) -> list[float]:
    """Reduce values by history to one for each motion: the largest over its angles."""
    worst: dict[str, float] = {}
    for name, value in values:
        family = family_of.get(name, name)
        worst[family] = max(value, worst.get(family, value))
    return list(worst.values())


def stored_fit(response: Response) -> tuple[Result, Rule] | None:
    """Read the motions' stored spectra, fitted or not, with the scaling rule that they were held to, or None."""
    fit = response.stored("motion_fit") or response.stored("motion_spectra")
    return (fit, rule_named(fit.attributes.get("rule", ""))) if fit else None


def suite_warnings(response: Response) -> Iterator[str]:
    """Warn of a poor fit to the spectrum, of suspect records, and of histories that count as one motion."""
    if fit := stored_fit(response):
        yield from _fit_warnings(response, *fit)
    if (listing := response.stored("suite")) is not None:
        notes = listing["notes"].tolist()
        yield from notes[:_MOST_NOTES]
        if len(notes) > _MOST_NOTES:
            yield f"{len(notes) - _MOST_NOTES} more warnings about the records are listed under Motions in the report."
    count = motion_count(response)
    if count < len(response.histories):
        noun = "motions" if count > 1 else "motion"
        yield (
            f"The {len(response.histories)} histories count as {count} {noun}, "
            "each at its worst angle, since they share records."
        )


def _fit_warnings(response: Response, fit: Result, rule: Rule) -> Iterator[str]:
    attributes = fit.attributes
    periods = fit["period"]
    how = {"none": "unfitted", "scale": "scaled", "match": "matched"}[attributes.get("fit", "scale")]
    # The codes judge a suite at other periods than quakespan's own rule fits it at, and so a little differently.
    if (attributes["lowest"] if rule.binding else round(attributes["lowest"], 2)) < rule.least:
        missed = f", which misses the {rule.least:.0%} of {rule.id}" if rule.binding else ""
        yield (
            f"The {how} motions' mean spectrum falls to {attributes['lowest']:.0%} of the design spectrum between "
            f"{periods[0]:.2g} and {periods[-1]:.2g} s{missed}, so the histories may understate the demands."
        )
    code = attributes.get("lifted_for")
    if code and len(response.bridge.codes) > 1 and attributes["lift"] > _NOTABLE_LIFT:
        yield (
            f"All the motions were raised by {attributes['lift'] - 1:.0%} to meet the rule of {code}, and the other "
            "codes' history checks use the raised motions too. Run a code by itself to fit a suite to that code alone."
        )
    if attributes.get("match_error", 0) > _MATCHED_WITHIN:
        yield f"Matching left a record {attributes['match_error']:.0%} off the design spectrum at some period."
    largest = max((abs(each.scale) for each in response.histories), default=0)
    if how != "unfitted" and largest > LARGEST_FACTOR:
        yield f"Fitting scales a motion by {largest:.1f}, which may make it unrealistic."


def suite_assumptions(response: Response) -> Iterator[str]:
    """State how the motions were scaled, matched or synthesised, and what varying them by support assumes."""
    bridge = response.bridge
    keys = bridge.motions
    rule = rule_of(bridge)
    recorded = any(record.supports for record in keys.records)
    if recorded or keys.variation:
        yield "Ground motion differs between supports only in the response histories: check uniform motion too."
    if recorded or (keys.variation and keys.variation.coherency):
        yield (
            f"The differences between the supports' records are filtered out at periods beyond {DRIFT_PERIOD:g} s, "
            "and leave no permanent offset."
        )
    if keys.any and (keys.fit != "none" or keys.synthetic):
        how = {"scale": "scaled by", "match": "matched to the design spectrum, and held to"}
        text = f"Motions are {how.get(keys.fit, 'synthesised, and held to')} {rule.title}: {rule.text}."
        if keys.period_range and not rule.binding:
            text += " The range of periods is the description's."
        fit = response.stored("motion_fit")
        if fit and (code := fit.attributes.get("lifted_for")):
            text += f" All are then raised by {fit.attributes['lift'] - 1:.1%}, for the history checks of {code}."
        yield text
    if keys.synthetic and not bridge.site.vertical_ratio and (listing := response.stored("suite")):
        synthetic = listing.data["files"] == "synthetic"
        if (listing["components"][synthetic] == 3).any():
            yield (
                f"Synthetic vertical motion follows {USUAL_VERTICAL_RATIO:.2f} of the horizontal spectrum: "
                "give site.vertical_ratio for another share."
            )
