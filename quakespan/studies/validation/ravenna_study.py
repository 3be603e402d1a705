"""The capacity spectrum methods on Ravenna, against one short matched pair for each of its three spectra."""

import json
import statistics
from typing import Any

import numpy as np

from quakespan.archive.layout import bridge_pushover_group
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.loader import load
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.matching import log_periods, matched
from quakespan.hazard.record import Record
from quakespan.hazard.response import response_spectrum
from quakespan.hazard.spectra import formula_spectrum
from quakespan.inputs.units import INCH
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.estimates import applied_motions
from quakespan.postproc.csm.methods import METHODS, SiteHazard
from quakespan.postproc.csm.modal_pushover import solve_modal_pushover
from quakespan.postproc.csm.sdof import solve_sdof
from quakespan.postproc.csm.solver import EXCEEDED, solve
from quakespan.postproc.response.response import Response
from quakespan.studies.validation.findings import Part, Row, Table
from quakespan.studies.validation.workspace import Workspace, case_data, case_file

_BENT = "Bent 10"
_BAND = (0.2, 3.0)  # s; the main periods are about 1.7 s
_STEP = 0.01  # s
_ENVELOPE = ((0.0, 1.5, 8.5, 12.0), (0.0, 1.0, 1.0, 0.0))  # times in s, and the noise's amplitude at each
Estimate = tuple[float | None, bool]  # a displacement, and whether it lies past the end of the pushover


def run(workspace: Workspace) -> Part:
    """Compare each capacity spectrum method with Ravenna's response histories, as the thesis did.

    The pushovers do not depend on the spectrum, so one run serves all three.
    """
    published = case_data("ravenna.published.yaml")
    file = case_file("ravenna.yaml")
    study = published["study"]
    source = published["source"] + ", Table 6.1"
    spectra = {name: _spectrum(site) for name, site in study["spectra"].items()}
    pairs = {name: matched_pair(seed, spectra[name]) for seed, name in enumerate(spectra)}
    records = [
        {"name": name, **{d: workspace.save_record(f"{name}-{d}", record) for d, record in pair.items()}}
        for name, pair in pairs.items()
    ]
    settings = ["codes=[]", "model.accuracy=draft", f"motions.records={json.dumps(records)}"]
    response, _ = workspace.analyse(
        "Ravenna study", file, settings, only="pushover,history", skipped=("pushover/bents",)
    )
    periods = log_periods(*_BAND, 40)
    fits = [response_spectrum(r, periods) / spectra[name](periods) for name in pairs for r in pairs[name].values()]
    notes = [
        f"From {_BAND[0]} to {_BAND[1]:g} s the records are {np.min(fits):.2f} to {np.max(fits):.2f} of their spectra."
    ]
    notes += [f"{h.motion} ended early, {h.status}: {h.reason}." for h in response.histories if h.status != "completed"]
    notes += [
        f"{h.motion} takes a hinge to {max(h.limit_ratio.values()):.2g} times its strain limit."
        for h in response.histories
        if h.status == "completed"
    ]
    return Part(name="ravenna-study", tables=_tables(response, spectra, study, source), notes=notes)


def _spectrum(site: dict[str, float]) -> Spectrum:
    spectrum = formula_spectrum(load(case_file("ravenna.yaml"), overrides=[f"site={json.dumps(site)}"]).site)
    assert spectrum is not None
    return spectrum


def matched_pair(seed: int, spectrum: Spectrum) -> dict[str, Record]:
    """Make two horizontal motions from seeded noise, matched to a spectrum.

    They are half as long as a synthetic motion: each second of shaking costs many of analysis.
    """
    envelope = np.interp(np.arange(0, _ENVELOPE[0][-1], _STEP), *_ENVELOPE)
    noise = 0.1 * np.random.default_rng(seed).standard_normal((2, len(envelope))) * envelope
    return {d: matched(Record(d, _STEP, values), spectrum, _BAND) for d, values in zip(DIRECTIONS, noise, strict=True)}


def _estimates(response: Response, motion: str, spectrum: Spectrum, direction: Direction) -> dict[str, Estimate]:
    result = response.stored(bridge_pushover_group(direction))
    if not (result and result.completed):
        return {}
    push = BridgePushover.read(response, result, direction)
    axis = AXIS[direction]
    hazard = SiteHazard(spectrum, response.bridge.site.site_class or "D")
    grounds = [ground for ground in applied_motions(response, direction) if ground[0] == motion]
    points = {id: solve(push.curve, id, hazard) for id in METHODS}
    points["sdof"] = solve_sdof(push.curve, grounds, response.bridge.model.damping)
    bent = next(bent for bent in response.bridge.bents if bent.name == _BENT)
    estimates: dict[str, Estimate] = {
        id: (point.d and abs(push.support_displacement(bent, point.d)[axis]), point.status == EXCEEDED)
        for id, point in points.items()
    }
    if combined := solve_modal_pushover(response, push, hazard, "fema440"):
        estimate = combined[1].get(_BENT)
        estimates["modal-pushover"] = (estimate[axis] if estimate else None, combined[0].status == EXCEEDED)
    return estimates


def _tables(response: Response, spectra: dict[str, Spectrum], study: dict[str, Any], source: str) -> list[Table]:
    peaks = []
    ratios = []
    overall = []
    for direction in DIRECTIONS:
        shared = []  # the estimates that the thesis has too
        for index, history in enumerate(response.histories):
            peak = history.head[_BENT][direction] if history.status != "not-converged" else None
            completed = history.status == "completed"  # else the peak is only as far as the bridge got
            estimates = _estimates(response, history.motion, spectra[history.motion], direction)
            row = Row(
                subject=direction.capitalize(), quantity=history.motion, computed=peak, shown_in="in",
                expected=study["peaks"][direction][index] * INCH,
                finished=history.status != "not-converged" and bool(estimates),
                note="" if completed else history.status,
            )  # fmt: skip
            peaks.append(row)
            for id, (estimate, past) in estimates.items():
                errors = study["errors"].get(id)
                row = Row(
                    subject=id, quantity=f"{history.motion} {direction}", note="†" if past else "",
                    expected=errors and 1 + errors[direction][index] / 100,
                    computed=estimate and peak and estimate / peak,
                )  # fmt: skip
                ratios.append(row)
                if completed and row.expected and row.computed:
                    shared.append(row)
        overall += _overall(f"{direction.capitalize()}, {len(shared)} estimates", shared)
    return [
        Table(title="Peak of Bent 10 in the histories", source=source, rows=peaks, layout="grid"),
        Table(title="The thesis's methods together, over the histories that completed", source=source, rows=overall),
        Table(
            title="Each method over the history († past the pushover's end)", source=source, rows=ratios, layout="grid"
        ),
    ]


def _overall(subject: str, rows: list[Row]) -> list[Row]:
    if not rows:
        return []
    theirs = [row.expected or 0.0 for row in rows]
    ours = [row.computed or 0.0 for row in rows]
    short = [statistics.mean(ratio < 0.9 for ratio in ratios) for ratios in (theirs, ours)]
    return [
        Row(subject=subject, quantity="mean", expected=statistics.mean(theirs), computed=statistics.mean(ours)),
        Row(subject=subject, quantity="short by over a tenth", expected=short[0], computed=short[1], shown_in="%"),
    ]
