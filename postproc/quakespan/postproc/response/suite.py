"""The suite of motions in an archive: which of them count as one, and what a reader must know about it."""

from collections.abc import Iterable, Iterator, Mapping

from quakespan.archive.layout import Result
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.hazard.motions import USUAL_VERTICAL_RATIO
from quakespan.hazard.scaling import LARGEST_FACTOR
from quakespan.hazard.spatial import DRIFT_PERIOD
from quakespan.hazard.suite_rules import OWN_RULE, RULES, Rule, rule_of
from quakespan.postproc.response.response import Response

_MATCHED_WITHIN = 0.1
_NOTABLE_LIFT = 1.1
_MOST_NOTES = 6


def main_period(modes: Result, direction: Direction) -> float:
    return float(f"{modes['period'][modes.dominant_mode(direction)]:.6g}")


def main_periods(modes: Result) -> tuple[float, float]:
    """The shorter and the longer of the two directions' main periods."""
    short, long = sorted(main_period(modes, direction) for direction in DIRECTIONS)
    return short, long


def families(response: Response) -> dict[str, str]:
    """For each history, the motion that it is an angle of."""
    listing = response.stored("suite")
    known = dict(zip(listing["motion"].tolist(), listing["family"].tolist(), strict=True)) if listing else {}
    return {name: known.get(name, name) for name in response.archive.plan["motions"]}


def motion_count(response: Response) -> int:
    return len(set(families(response).values()))


def worst_of_each(values: Iterable[tuple[str, float]], family_of: Mapping[str, str]) -> list[float]:
    """Of values by history: for each motion, the largest over its angles."""
    worst: dict[str, float] = {}
    for name, value in values:
        family = family_of.get(name, name)
        worst[family] = max(value, worst.get(family, value))
    return list(worst.values())


def stored_fit(response: Response) -> tuple[Result, Rule] | None:
    """The motions' spectra, whether or not they were fitted, and the rule that they were held to."""
    fit = response.stored("motion_fit") or response.stored("motion_spectra")
    return (fit, RULES.get(fit.attributes.get("rule", ""), OWN_RULE)) if fit else None


def suite_warnings(response: Response) -> Iterator[str]:
    if found := stored_fit(response):
        yield from _fit_warnings(response, *found)
    if (listing := response.stored("suite")) is not None:
        notes = listing["notes"].tolist()
        yield from notes[:_MOST_NOTES]
        if len(notes) > _MOST_NOTES:
            yield f"{len(notes) - _MOST_NOTES} more doubts about the records stand under Motions in the report."
    if (count := motion_count(response)) < len(response.histories):
        yield (
            f"The {len(response.histories)} histories count as {count} motion{'s' * (count > 1)}, "
            "each at its worst angle, since they share records."
        )


def _fit_warnings(response: Response, fit: Result, rule: Rule) -> Iterator[str]:
    found, periods = fit.attributes, fit["period"]
    how = {"none": "unfitted", "scale": "scaled", "match": "matched"}[found.get("fit", "scale")]
    # The codes judge a suite at other periods than quakespan's own rule fits it at, and so a little differently.
    if (found["lowest"] if rule.binding else round(found["lowest"], 2)) < rule.least:
        missed = f", which misses the {rule.least:.0%} of {rule.id}" if rule.binding else ""
        yield (
            f"The {how} motions' mean spectrum falls to {found['lowest']:.0%} of the design spectrum between "
            f"{periods[0]:.2g} and {periods[-1]:.2g} s{missed}, so the histories may understate the demands."
        )
    if (code := found.get("lifted_for")) and len(response.bridge.codes) > 1 and found["lift"] > _NOTABLE_LIFT:
        yield (
            f"All the motions were raised by {found['lift'] - 1:.0%} to meet the rule of {code}, and the other codes' "
            "history checks take them so too. Run a code by itself for a suite of its own."
        )
    if found.get("match_error", 0) > _MATCHED_WITHIN:
        yield f"Matching left a record {found['match_error']:.0%} off the design spectrum at some period."
    if (
        how != "unfitted"
        and (most := max((abs(each.scale) for each in response.histories), default=0)) > LARGEST_FACTOR
    ):
        yield f"Fitting scales a motion by {most:.1f}, which may make it unrealistic."


def suite_assumptions(response: Response) -> Iterator[str]:
    bridge = response.bridge
    keys, rule = bridge.motions, rule_of(bridge)
    recorded = any(record.supports for record in keys.records)
    if recorded or keys.variation:
        yield "Only the histories see the ground move differently at each support: check uniform motion too."
    if recorded or (keys.variation and keys.variation.coherency):
        yield f"What the supports' records differ by is filtered beyond {DRIFT_PERIOD:g} s, and leaves no offset."
    if keys.any and (keys.fit != "none" or keys.synthetic):
        how = {"scale": "scaled by", "match": "matched to the design spectrum, and held to"}
        text = f"Motions are {how.get(keys.fit, 'synthesised, and held to')} {rule.title}: {rule.text}."
        if keys.period_range and not rule.binding:
            text += " The range of periods is the description's."
        if (fit := response.stored("motion_fit")) and (code := fit.attributes.get("lifted_for")):
            text += f" All are then raised by {fit.attributes['lift'] - 1:.1%}, for the history checks of {code}."
        yield text
    if keys.synthetic and not bridge.site.vertical_ratio and (listing := response.stored("suite")):
        made = listing.data["files"] == "synthetic"
        if (listing["components"][made] == 3).any():
            yield (
                f"Synthetic vertical motion follows {USUAL_VERTICAL_RATIO:.2f} of the horizontal spectrum: "
                "give site.vertical_ratio for another share."
            )
