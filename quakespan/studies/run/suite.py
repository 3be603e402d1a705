"""From the motions as read to those that are run: chosen, scaled or matched for this bridge's periods."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.seats import is_isolated
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.matching import BAND, log_periods, matched
from quakespan.hazard.motions import Motion, with_synthetic_vertical
from quakespan.hazard.scaling import SuiteSpectra, best_fitting, component_spectra, fitting_factors, suite_periods
from quakespan.hazard.suite_rules import LEAST_MOTIONS, OWN_RULE, Rule, rule_of, suite_requirement, widest_range
from quakespan.postproc.check import if_known
from quakespan.postproc.codes import CODES
from quakespan.postproc.response.suite import main_periods

_SHORTEST_MATCHED = 0.04  # s
_MARGIN = 1.001  # so that a rule is still met when the factors are rounded


@dataclass(frozen=True)
class Suite:
    """The motions as they are run, with the archive's groups that list them and show their fit to the spectrum."""

    motions: list[Motion]
    groups: dict[str, Result]


def prepare_suite(
    bridge: Bridge, motions: list[Motion], spectrum: Spectrum | None, modes: Result, *, for_checks: bool = True
) -> Suite:
    """Select, scale or match the motions to the design spectrum, over the range of the bridge's periods.

    `motions` are those of `read_motions`. `modes` are those at rest, or the effective ones if the bridge is isolated.
    `for_checks` makes a fitted suite of enough motions meet what each of the listed codes asks.
    """
    keys = bridge.motions
    rule = rule_of(bridge)
    sources = {motion.source.name: motion.source for motion in motions if motion.source.horizontal}
    if spectrum is None or not sources:
        return Suite(motions, {"suite": suite_listing(motions)})
    periods = _periods(bridge, rule, modes)
    target = spectrum(periods)
    components = {name: component_spectra(source, periods) for name, source in sources.items()}

    # Select among the candidates.
    candidates = [name for name, source in sources.items() if source.origin == "candidate"]
    if keys.select:
        spectra = np.array([rule.combine(components[name]) for name in candidates])
        chosen = {candidates[i] for i in best_fitting(spectra, target, keys.select.count, scaled=keys.fit != "none")}
        sources = {name: each for name, each in sources.items() if name in chosen or each.origin != "candidate"}

    # Count one of each family, so that a motion given at several angles weighs no more than another.
    counted = [name for name, source in sources.items() if source.family in ("", name)]
    codes = _codes_served(bridge, spectrum) if for_checks and len(counted) >= LEAST_MOTIONS else {}
    if any(suite_requirement(code).components == 3 for code in codes):
        synthetic = [name for name, source in sources.items() if source.origin == "synthetic"]
        for number, name in enumerate(synthetic, 1):
            sources[name] = with_synthetic_vertical(bridge, sources[name], number, spectrum)

    # Fit each motion by itself.
    factors = {}
    misfits = [0.0]
    for name, source in sources.items():
        scaled = keys.fit != "none" and source.origin != "synthetic"
        factors[name] = float(fitting_factors(rule.combine(components[name]), target)) if scaled else 1.0
        if keys.fit == "match" or source.origin == "synthetic":
            sources[name] = _matched(source, spectrum, factors[name], periods)
            components[name] = component_spectra(sources[name], periods)
            misfits.append(np.abs(factors[name] * components[name] / target - 1).max())

    # Raise them all by one common factor, the lift, until their mean meets every rule.
    counted_spectra = np.array([rule.combine(components[name]) for name in counted])
    counted_factors = np.array([factors[name] for name in counted])
    unscaled = _suite_spectra(bridge, [sources[name] for name in counted], modes) if for_checks else None
    is_fitted = keys.fit != "none" or all(source.origin == "synthetic" for source in sources.values())
    lifts = {"": 1.0}  # by the code that asks for it
    if is_fitted and rule.binding:
        lifts[rule.id] = _MARGIN * rule.least / ((counted_spectra * counted_factors[:, None]).mean(0) / target).min()
    if is_fitted and unscaled:
        for code, targets in codes.items():
            lift = _lift(bridge, code, unscaled.times(counted_factors), targets, modes)
            lifts[code] = max(lift, lifts.get(code, 0.0))
    lifted_for, lift = max(lifts.items(), key=lambda item: item[1])
    if is_fitted:
        for name, source in sources.items():
            sources[name] = replace(source, scale=float(f"{source.scale * factors[name] * lift:.4g}"))

    # Record the fit.
    scales = np.abs([sources[name].scale for name in counted])
    spectra = counted_spectra * scales[:, None]
    ratio = spectra.mean(0) / target
    fit = Result(
        {
            "fit": "match" if is_fitted and keys.fit != "scale" else keys.fit,
            "rule": rule.id,
            "lowest": ratio.min(),
            "highest": ratio.max(),
            "lift": lift,
            "lifted_for": lifted_for,
            "candidates": len(candidates),
            "match_error": max(misfits),
        },
        {"period": periods, "target_g": target, "acceleration_g": spectra, "motion": np.array(counted)},
    )
    to_run = [fitted for motion in motions if (fitted := _as_fitted(motion, sources))]
    listing = suite_listing(to_run)
    if unscaled:
        listing.data["spectra/period"] = unscaled.periods
        listing.data["spectra/acceleration_g"] = unscaled.times(scales).components
    return Suite(to_run, {"suite": listing, "motion_fit" if is_fitted else "motion_spectra": fit})


def _codes_served(bridge: Bridge, site: Spectrum) -> dict[str, list[Spectrum]]:
    """Give the spectra of each listed code that has its site keys."""
    needs = {code: if_known(partial(CODES[code].needs, bridge, site)) for code in bridge.codes}
    return {
        code: [request.spectrum for request in requests[: suite_requirement(code).spectra]]
        for code, requests in needs.items()
        if requests
    }


def _suite_spectra(bridge: Bridge, sources: list[Motion], modes: Result) -> SuiteSpectra:
    """Compute the unscaled spectra over every code's periods, so that the archive can be checked against any."""
    first, last = widest_range(*main_periods(modes), is_isolated(bridge))
    asked = bridge.motions.period_range or (first, last)
    periods = suite_periods(min(first, asked[0]), max(last, asked[1]))
    return SuiteSpectra(periods, np.array([component_spectra(source, periods)[[0, -1]] for source in sources]))


def _lift(bridge: Bridge, code: str, spectra: SuiteSpectra, targets: list[Spectrum], modes: Result) -> float:
    """Find the common factor with which the suite just meets a code's rule. The description's own choices win."""
    keys = bridge.motions
    rule = suite_requirement(code).rule
    if keys.rule not in ("code", code):
        return 1.0
    first, last = rule.periods(*main_periods(modes), is_isolated(bridge))
    if keys.period_range and not rule.binding:
        first = max(first, keys.period_range[0])
        last = min(last, keys.period_range[1])
        if first >= last:
            return 1.0
    lowest = min(spectra.over(target, rule, first, last)[1].mean(0).min() for target in targets)
    return float(_MARGIN * rule.least / lowest)


def suite_listing(motions: list[Motion]) -> Result:
    """List, for the archive, what each history's motion is made from, with any warnings about its records."""
    sources = [motion.source for motion in motions]
    notes = [note for source in sources for note in source.notes]
    files_by_warning: dict[str, dict[str, None]] = {}
    for record in (record for source in sources for record in source.every_record):
        for warning in record.cautions:
            files_by_warning.setdefault(warning, {})[record.file] = None
    notes += [f"{', '.join(files)}: {warning}." for warning, files in files_by_warning.items()]
    for source in sources:
        notes += [
            f"{record.file}: its channel {record.channel} is vertical, and is applied as {direction}."
            for direction, record in source.records.items()
            if record.vertical and direction != "vertical"
        ]
    columns = {
        "motion": [motion.name for motion in motions],
        "family": [source.family or source.name for source in sources],
        "files": [", ".join(dict.fromkeys(record.file for record in source.every_record)) for source in sources],
        "components": [len(source.records) for source in sources],
        "rotation": [motion.angle for motion in motions],
        "factor": [motion.scale for motion in motions],
        "time": [motion.duration for motion in motions],
        "acceleration_g": [abs(m.scale) * max(r.peak_g for r in m.horizontal or m.every_record) for m in motions],
    }
    data = {name: np.array(values) for name, values in columns.items()}
    return Result(data={**data, "notes": np.array(list(dict.fromkeys(notes)), dtype=str)})


def _periods(bridge: Bridge, rule: Rule, modes: Result) -> Array:
    """Choose the periods to fit over. The user's range replaces quakespan's own, and can only widen a code's."""
    keys = bridge.motions
    first, last = rule.periods(*main_periods(modes), is_isolated(bridge))
    if asked := keys.period_range:
        first, last = asked if rule is OWN_RULE else (min(first, asked[0]), max(last, asked[1]))
    # What must hold at every period is looked at closely; an average needs few.
    closely = rule.binding or keys.fit == "match" or keys.synthetic
    return log_periods(first, last, 120 if closely else 0)


def _matched(source: Motion, spectrum: Spectrum, factor: float, periods: Array) -> Motion:
    """Match a motion to the spectrum divided by `factor`, so that its scale still shows how far it was scaled."""
    band = (max(min(BAND[0], float(periods[0])), _SHORTEST_MATCHED), max(BAND[1], float(periods[-1])))
    if source.origin == "synthetic" and band == BAND:
        return source
    records = {
        direction: record if direction == "vertical" else matched(record, lambda at: spectrum(at) / factor, band)
        for direction, record in source.records.items()
    }
    if vertical := records.get("vertical"):  # keeps its time with the others, which gained a quiet start
        quiet = np.zeros(round(band[1] / 2 / vertical.step))
        records["vertical"] = replace(vertical, acceleration_g=np.append(quiet, vertical.acceleration_g))
    return replace(source, records=records)


def _as_fitted(motion: Motion, fitted: dict[str, Motion]) -> Motion | None:
    """Give a motion with its fitted records and its own angle, or None for a candidate that was not chosen."""
    if motion.source.name not in fitted:
        return None if motion.origin == "candidate" else motion
    return fitted[motion.source.name].turned(motion.angle, motion.name)
