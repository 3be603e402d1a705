"""The warnings and assumptions that a reader must know before trusting a fragility curve."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from quakespan.bridge.keys.fragility import STATES
from quakespan.postproc.fragility.fit import LEAST_FOR_BANDS
from quakespan.postproc.fragility.runs import FragilityRuns
from quakespan.postproc.response.response import Response

_COUNTED_AS = {"collapse": "as collapses", "survival": "by the peaks that they had reached"}
_LARGE_SCALE, _FEW_MOTIONS = 10, 11


def warnings(response: Response, runs: FragilityRuns, document: dict[str, Any]) -> Iterator[str]:
    """Yield the warnings about a fragility analysis, whose fitted curves are in `document`."""
    system = document["system"]
    count = runs.independent
    if document["counts"]["not-converged"]:
        yield _not_converged(runs, document)
    for state, curve in system.items():
        if curve["status"] != "fitted":
            yield f"The bridge has no fragility curve for '{state}': {curve['reason']}."
    if beyond := [state for state, curve in system.items() if curve["extrapolated"]]:
        yield f"The bridge's median lies outside the intensities that were run for: {', '.join(beyond)}."
    medians = [curve["median_g"] for curve in system.values() if curve["median_g"]]
    if any(worse < 0.99 * milder for milder, worse in pairwise(medians)):
        yield "The bridge's medians are not in the order of its damage states, since each is fitted alone: add motions."
    if short := [state for state, curve in system.items() if curve["hazard_too_short"]]:
        yield f"The hazard curve is too short, so the annual rate may be over 10% low for: {', '.join(short)}."
    if count < _FEW_MOTIONS:
        bands = "there are no confidence bands" if count < LEAST_FOR_BANDS else "even the confidence bands are rough"
        yield f"The fragility analysis has only {count} {'motions' if count > 1 else 'motion'}, so {bands}."
    large = np.abs(runs.stored["runs/factor"]) > _LARGE_SCALE
    if large.any():
        yield (
            f"{large.sum()} of the fragility runs scale a record by over {_LARGE_SCALE}, and up to "
            f"{np.abs(runs.stored['runs/factor']).max():.0f}. Real motions of that intensity may differ from them."
        )
    yield from _left_out(runs)
    yield from runs.stored.data["notes"].tolist()
    if variants := response.archive.plan["variants"]:
        yield f"The fragility curves are of the bridge as described, and not of its {' or '.join(variants)} run."
    motions = response.bridge.motions
    if motions.variation and motions.variation.fault:
        yield "Every fragility run has the fault's whole offset, however weak its shaking."
    if runs.settings.stripes and motions.any:
        yield "The fragility analysis ran the suites of its stripes, and not those of 'motions'."
    elif not runs.settings.stripes and (motions.fit == "match" or motions.synthetic):
        yield "Motions matched to one spectrum differ too little, so the fragility's dispersions are too small."


def _not_converged(runs: FragilityRuns, document: dict[str, Any]) -> str:
    def median(curve: dict[str, Any]) -> str:
        return f"{curve['median_g']:.3g} g" if curve["median_g"] else "no curve"

    failed = document["counts"]["not-converged"]
    total = len(runs.intensity)
    first = runs.texts("status").index("not-converged")
    chosen = document["not_converged_as"]
    (other,) = set(_COUNTED_AS) - {chosen}
    changes = [
        f"{state} from {median(curve)} to {median(curve['otherwise'])}"
        for state, curve in document["system"].items()
        if median(curve) != median(curve["otherwise"])
    ]
    effect = (
        f"would move the bridge's medians: {'; '.join(changes)}" if changes else "would move no median of the bridge"
    )
    return (
        f"{failed} of {total} fragility runs ({failed / total:.1%}) did not converge, the first being "
        f"{runs.texts('motion')[first]} at {runs.intensity[first]:.3g} g: {runs.texts('reason')[first]}. "
        f"They are counted {_COUNTED_AS[chosen]}. Counting them {_COUNTED_AS[other]} {effect}."
    )


def _left_out(runs: FragilityRuns) -> Iterator[str]:
    """Warn of the components that have no usable limit, and of the settings that were not used."""
    damage_states = runs.settings.damage_states
    left_out: dict[str, list[str]] = {}
    for component in runs.components:
        own = getattr(damage_states, component.kind)
        limits = component.limits(damage_states)
        if lost := [state for state in STATES if getattr(own, state) and state not in limits]:
            why = f"the limits given for {', '.join(lost)} are not on {' or '.join(component.measures)}"
            left_out.setdefault(why, []).append(component.name)
        elif not limits and not own.model_fields_set:
            left_out.setdefault(component.missing_input, []).append(component.name)
    for why, names in left_out.items():
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        yield f"The fragility curves leave out {'; '.join(names[:3])}{more} ({why})."
    for kind, states in damage_states:
        if states.model_fields_set and all(component.kind != kind for component in runs.components):
            yield f"fragility.damage_states.{kind} was not used: the bridge has none that can move."
    if sampling := runs.settings.sampling:
        for kind, dispersion in sampling:
            if dispersion and kind not in runs.factors and sampling.given(kind):
                yield f"fragility.sampling.{kind} was not used: the bridge has no such property."


def _column_damage(runs: FragilityRuns, document: dict[str, Any]) -> Iterator[str]:
    """Say whose damage states rest on the laboratory tests, and whose do not."""
    columns = [part for part in document["components"] if part["kind"] == "columns" and part["states"]]
    by_tests = [part for part in columns if any(state["limit_dispersions"] for state in part["states"].values())]
    if by_tests:
        yield (
            "Columns' damage states are the displacements at which tested columns spalled and lost their strength, "
            "with the tests' scatter, which all bents share. No other limit has scatter."
        )
    if others := [part["name"] for part in columns if part not in by_tests]:
        which = "; ".join(others) if by_tests else "the columns"
        yield f"The damage states of {which} have no scatter, and do not include a failure in shear."
    if np.isfinite(runs.residual_drifts).any():
        yield "Residual drifts are rough: they may be wrong by a factor of two or more."


def assumptions(runs: FragilityRuns, document: dict[str, Any]) -> Iterator[str]:
    """Yield the assumptions behind the fragility curves in `document`."""
    yield f"Fragility is against {runs.measure}, the geometric mean of a motion's horizontal components."
    yield (
        "In the fragility curves a collapse reaches every state of every component, and the bridge is in the worst "
        "state of any. Joint and foundation failures are not among the states."
    )
    yield from _column_damage(runs, document)
    unconfirmed = (part for part in document["components"] if any(s["unconfirmed"] for s in part["states"].values()))
    if kinds := list(dict.fromkeys(part["kind"] for part in unconfirmed)):
        yield f"The default damage states of {', '.join(kinds)} are unconfirmed: set fragility.damage_states."
    sampling = runs.settings.sampling
    if sampling and runs.factors:
        spreads = []
        for kind in runs.factors:
            spread = f"{kind} {getattr(sampling, kind):g}"
            spreads.append(spread if sampling.given(kind) else f"{spread} (unconfirmed)")
        yield f"Each motion shakes its own sample of the bridge, with dispersions of: {', '.join(spreads)}."
    else:
        yield "No property is sampled, so the fragility's dispersions leave out doubt about materials, gaps and soil."
