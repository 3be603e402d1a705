"""Instrumented bridges: their transverse periods, and the deck's acceleration under the recorded ground motion."""

import json
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy import signal

from quakespan.archive.layout import history_group
from quakespan.hazard.formats import read_record
from quakespan.hazard.record import Record
from quakespan.hazard.response import response_spectrum
from quakespan.inputs.files import file_error
from quakespan.inputs.units import GRAVITY, STRESS, parse_quantity
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import BLUE, GREY, INK, ORANGE
from quakespan.postproc.response.response import Response
from quakespan.structure.names import support_group
from quakespan.studies.validation.findings import Part, Row, Table, target_around
from quakespan.studies.validation.workspace import Workspace, case_data, case_file

BRIDGES = ("meloland", "painter-street")
_LOWEST_TRUE_DIFFERENCE = 0.5  # Hz; below it, two channels differ mostly by their errors
_QUIET = 4.0  # s at each end of a record, in which that filter dies away
_MODULUS_FACTORS = (0.5, 2.0)
_DRIVEN = "crests driven by their records"
_MODELLED = "embankments modelled"


def run(workspace: Workspace) -> Part:
    """Compare both instrumented bridges with their records."""
    compared = {name: compare(workspace, name) for name in BRIDGES}
    figures = {name: (partial(_draw, traces), 4.4) for name, (_, traces) in compared.items()}
    weak = [table for table, _ in compared.values()]
    return Part(
        name="bridges", tables=[*weak, *(softening_table(workspace, name) for name in BRIDGES)], figures=figures
    )


@dataclass(frozen=True)
class DeckAccelerations:
    """A deck's recorded acceleration, beside the computed one for each way of modelling the abutments."""

    title: str
    recorded: Record
    computed: dict[str, Record | None]  # at the recorded one's times


def compare(workspace: Workspace, name: str) -> tuple[Table, DeckAccelerations]:
    """Compare one instrumented bridge's period and deck acceleration with the measured ones."""
    published = case_data(f"{name}.published.yaml")
    file = case_file(f"{name}.yaml")
    channels = published["channels"]
    base, deck = (_padded(read_record(workspace.data / name / channels[place])) for place in ("base", "deck"))
    crests = {
        support: {"transverse": workspace.save_record(f"{name}-{support}", crest_motion(base, _padded(crest)))}
        for support, channel in channels["crests"].items()
        if (crest := read_record(workspace.data / name / channel))
    }

    def run_history(label: str, *overrides: str, **keys: Any) -> Response:
        record = {"name": "recorded", "transverse": workspace.save_record(f"{name}-base", base), **keys}
        settings = [*overrides, f"motions.records={json.dumps([record])}"]
        return workspace.analyse(f"{name}, {label}", file, settings, only="history")[0]

    runs = {
        _DRIVEN: run_history(_DRIVEN, "defaults.abutment.embankment=null", supports=crests),
        _MODELLED: run_history(_MODELLED),
    }
    computed = {label: deck_motion(response, deck) for label, response in runs.items()}
    title = runs[_MODELLED].bridge.name
    band = published["period"]
    target = (band["least"], band["most"]) if "least" in band else None
    period = partial(_period_row, title, sum(target) / 2 if target else band["measured"])
    rows = [period(f"Period, {_MODELLED}", runs[_MODELLED], target)]
    fill = runs[_MODELLED].bridge.abutments[0].embankment
    assert fill is not None
    for factor in _MODULUS_FACTORS:
        response, _ = workspace.analyse(
            f"{name}, modulus {factor}", file, _with_modulus(factor * fill.modulus), only="modal"
        )
        rows.append(period(f"The same with {factor:g} times their modulus", response, None))
    rows.append(period("The same on rigid abutments", runs[_DRIVEN], None))
    for label, motion in computed.items():
        row = partial(Row, subject=title, finished=motion is not None)
        within = target_around(deck.peak_g, published.get("peak_within")) if label == _DRIVEN else None
        peak = motion.peak_g if motion else None
        correlation = _correlation(deck, motion) if motion else None
        rows += [
            row(quantity=f"Deck's peak, {label}", expected=deck.peak_g, computed=peak, shown_in="g", target=within),
            row(quantity="Its correlation with the record", expected=None, computed=correlation),
        ]
    return Table(title=title, source=published["source"], rows=rows), DeckAccelerations(title, deck, computed)


def _with_modulus(modulus: float, key: str = "shear_modulus") -> list[str]:
    """Give the settings that replace the embankments' modulus, of either kind, with this one."""
    other = "small_strain_modulus" if key == "shear_modulus" else "shear_modulus"
    return [f"defaults.abutment.embankment.{other}=null", f"defaults.abutment.embankment.{key}={modulus} Pa"]


def softening_table(workspace: Workspace, name: str) -> Table:
    """Compare a bridge under its strong shaking, with embankments that soften from their small-strain modulus."""
    published, file = case_data(f"{name}.published.yaml"), case_file(f"{name}.yaml")
    strong = published["strong_shaking"]
    base, deck = (_padded(read_record(workspace.data / strong["folder"] / strong[place])) for place in ("base", "deck"))
    record = {"name": "recorded", "transverse": workspace.save_record(f"{name}-strong", base)}
    small = parse_quantity(strong["small_strain_modulus"], STRESS)
    settings = [*_with_modulus(small, "small_strain_modulus"), f"motions.records={json.dumps([record])}"]
    response, _ = workspace.analyse(f"{name}, softening", file, settings, only="history")
    (history,), motion = response.histories, deck_motion(response, deck)
    state = next(iter(history.embankments.values()))
    modulus = _with_modulus(small * state["modulus_ratio"])
    softened, _ = workspace.analyse(f"{name}, softened", file, modulus, only="modal")
    title, band = f"{response.bridge.name}, {strong['earthquake']}", strong["period"]
    measured = _relative_peak(base, deck)
    displacement = _relative_peak(base, motion) if motion else None
    row = partial(Row, subject=title, finished=motion is not None)
    target = target_around(measured, strong.get("displacement_within"))
    rows = [
        row(quantity="Deck's displacement", expected=measured, computed=displacement, shown_in="mm", target=target),
        _period_row(title, band, "Period, softened", softened, target_around(band, strong.get("period_within"))),
        row(quantity="Deck's peak", expected=deck.peak_g, computed=motion.peak_g if motion else None, shown_in="g"),
        row(quantity="Share of the modulus left", expected=None, computed=state["modulus_ratio"], shown_in="%"),
        row(quantity="Damping of the fill", expected=None, computed=state["damping"], shown_in="%"),
    ]
    if cracked := strong.get("cracked_columns"):
        response, _ = workspace.analyse(f"{name}, cracked", file, [*settings, cracked], only="history")
        motion = deck_motion(response, deck)
        displacement = _relative_peak(base, motion) if motion else None
        quantity = "Displacement with cracked columns"
        rows.append(
            row(quantity=quantity, expected=measured, computed=displacement, shown_in="mm", finished=motion is not None)
        )
    return Table(title=f"{title}, with embankments that soften", source=strong["source"], rows=rows)


def _relative_peak(base: Record, deck: Record) -> float:
    """Give the deck's peak displacement from the base, without the long waves in which channels differ by error."""
    count = len(base.acceleration_g)
    frequency = np.fft.rfftfreq(count, base.step)
    passed = frequency**8 / (frequency**8 + _LOWEST_TRUE_DIFFERENCE**8)  # a Butterworth filter, forwards and back
    spectrum = np.fft.rfft(deck.acceleration_g - base.acceleration_g) * passed
    return GRAVITY * float(np.abs(np.fft.irfft(spectrum / np.maximum(2 * np.pi * frequency, 1e-9) ** 2, count)).max())


def _padded(record: Record) -> Record:
    return replace(record, acceleration_g=np.pad(record.acceleration_g, round(_QUIET / record.step)))


def crest_motion(base: Record, crest: Record) -> Record:
    """Correct an embankment crest's record: take its long periods from the base's record, and keep its short periods.

    Meloland's displacement channels differ by 49 mm, mostly at several seconds: error that would bend its column.
    """
    if (base.step, len(base.acceleration_g)) != (crest.step, len(crest.acceleration_g)):
        raise file_error(crest.file, f"its step or length is not that of {base.file}", "give channels of one recorder")
    high_pass = signal.butter(4, _LOWEST_TRUE_DIFFERENCE, "highpass", fs=1 / base.step, output="sos")
    difference = signal.sosfiltfilt(high_pass, crest.acceleration_g - base.acceleration_g)
    return replace(crest, acceleration_g=base.acceleration_g + difference)


def _period_row(
    title: str, measured: float, quantity: str, response: Response, target: tuple[float, float] | None
) -> Row:
    modes = response.stored("modal")
    period = response.period("transverse") if modes and modes.completed else None
    return Row(
        subject=title, quantity=quantity, expected=measured, computed=period, shown_in="s", target=target,
        finished=period is not None,
    )  # fmt: skip


def deck_motion(response: Response, like: Record) -> Record | None:
    """Compute the deck's total transverse acceleration over the bent, at the times of the record `like`.

    It is the ground's, plus the deck's relative to that. None if the history did not finish.
    """
    (bent,) = response.bridge.bents
    history = response.stored(history_group("recorded"))
    if not (history and history.completed):
        return None
    group = support_group(bent.name)
    times = history["ground/time"]
    skew = response.axes[bent.name]
    ground = history.data.get(f"{group}/ground/acceleration", history["ground/acceleration"])[:, 1]
    transverse = history[f"{group}/displacement"][:, :2] @ [np.sin(skew), np.cos(skew)]
    displacement = np.interp(times, history["time"], transverse)
    relative = np.diff(np.diff(displacement) / np.diff(times)) / ((times[2:] - times[:-2]) / 2)  # uneven steps
    return replace(like, acceleration_g=np.interp(_times(like), times, (ground + np.pad(relative, 1)) / GRAVITY))


def _times(record: Record) -> Array:
    return record.step * np.arange(len(record.acceleration_g), dtype=np.float64)


def _correlation(first: Record, second: Record) -> float:
    return float(np.corrcoef(first.acceleration_g, second.acceleration_g)[0, 1])


def _draw(traces: DeckAccelerations, figure: Figure) -> None:
    recorded = traces.recorded
    times = _times(recorded) - _QUIET
    strongest = times[np.abs(recorded.acceleration_g).argmax()]
    periods = np.geomspace(0.05, 3, 90)
    shown = (times > strongest - 2.5) & (times < strongest + 5.5)
    panels = figure.subplot_mosaic([[label, "spectra"] for label in traces.computed], width_ratios=(5, 2))
    spectra = panels["spectra"]
    spectra.semilogx(periods, response_spectrum(recorded, periods), color=INK, linewidth=1)
    for (label, motion), colour, dashes in zip(traces.computed.items(), (BLUE, ORANGE), ("-", "--"), strict=True):
        axes = panels[label]
        axes.plot(times[shown], recorded.acceleration_g[shown], color=INK, linewidth=0.8, label="Recorded")
        if motion:
            style: dict[str, Any] = {"color": colour, "linestyle": dashes, "linewidth": 1}
            axes.plot(times[shown], motion.acceleration_g[shown], **style, label="Computed")
            spectra.semilogx(periods, response_spectrum(motion, periods), **style)
        axes.set(title=f"{traces.title}: {label}", xlabel="Time (s)", ylabel="Deck, transverse (g)")
        axes.legend(loc="upper right", ncols=2)
    spectra.set(title="Their spectra, 5% damped", xlabel="Period (s)", ylabel="Acceleration (g)", ylim=(0, None))
    spectra.xaxis.set_major_formatter("{x:g}")
    figure.supxlabel(
        "Records: California Strong Motion Instrumentation Program", fontsize=8, color=GREY, x=1, ha="right"
    )
