"""Bearings, dampers, keys, restrainers and pounding, on the engine against closed forms."""

import json
import math

import numpy as np
import pytest

from quakespan.mechanics.bearings import BearingLaw
from quakespan.mechanics.isolation import IsolatedSupport, design_displacement, simplified_method
from quakespan.mechanics.oscillator import bilinear_peak
from quakespan.studies import sweep

from tests.support.helpers import (
    CASES,
    IN,
    KIP,
    G,
    X,
    Y,
    command,
    described,
    motion,
    one_span,
    period,
    record_values,
    rigid_deck,
    two_spans,
    write_at2,
)

ISOLATED = CASES / "isolated-box.yaml"
LEAD_RUBBER = {"type": "lead-rubber", "count": 2, "qd": "40 kN", "kd": "400 kN/m"}
PADS = {"type": "elastomeric", "count": 2, "stiffness": "2 kN/mm"}
MASS = 2e6 / G


def under(description, tmp_path, values, directions=(X,), step=0.01):
    record = write_at2(tmp_path / "wave.AT2", step, values)
    return {**description, "motions": {"records": [{"name": "wave", **dict.fromkeys(directions, record)}]}}


def steady_loop(analyse, tmp_path, keys, part, amplitude_g=0.6, directions=(X,)):
    """One cycle of the steady state under a 0.5 s sine: the movement, and the force in one abutment's device."""
    time = np.arange(0, 12, 0.005)
    wave = amplitude_g * np.minimum(time / 6, 1) * np.sin(2 * np.pi * time / 0.5)
    history = analyse(
        under(one_span(**keys), tmp_path, wave, directions, 0.005), "model.accuracy=fine", only="history"
    )["history/wave"]
    cycle = (history["time"] > 11 - 1e-6) & (history["time"] < 11.5 + 1e-6)
    return history["supports/Abut 1/movement"][cycle, :2], history[f"supports/Abut 1/{part}/force"][cycle]


@pytest.mark.parametrize(
    ("bearings", "qd", "kd", "dy"),
    [
        (LEAD_RUBBER, 80e3, 800e3, 80e3 / 7200e3),
        ({"type": "friction-pendulum", "count": 2, "friction": 0.07, "radius": "2 m"}, 70e3, 500e3, 0.001),
        ({"type": "sliding", "friction": 0.1}, 100e3, 0, 0.001),
        ({**PADS, "stiffness": "10 kN/mm", "friction": 0.1}, 100e3, 0, 0.005),
    ],
)
def test_a_bearings_loop_has_its_closed_form_area(analyse, tmp_path, bearings, qd, kd, dy):
    moved, force = steady_loop(analyse, tmp_path, {"bearings": bearings}, "bearings")
    amplitude = np.ptp(moved[:, 0]) / 2
    assert np.trapezoid(force[:, 0], moved[:, 0]) == pytest.approx(4 * qd * (amplitude - dy), rel=0.01)
    assert np.ptp(force[:, 0]) / 2 == pytest.approx(qd + kd * amplitude, rel=0.01)


def test_bearings_are_coupled_in_plan(analyse, tmp_path):
    """On the diagonal a slider carries its friction once, and not √2 times."""
    _, force = steady_loop(
        analyse, tmp_path, {"bearings": {"type": "sliding", "friction": 0.1}}, "bearings", directions=(X, Y)
    )
    assert np.hypot(force[:, 0], force[:, 1]).max() == pytest.approx(100e3, rel=0.01)


@pytest.mark.parametrize(("exponent", "shape"), [(1.0, math.pi), (0.5, 3.496), (0.3, 3.675)])
def test_a_dampers_loop_has_its_closed_form_area(analyse, tmp_path, exponent, shape):
    dampers = {"count": 2, "force": "100 kN", "velocity": "1 m/s", "exponent": exponent}
    moved, force = steady_loop(analyse, tmp_path, {"bearings": PADS, "dampers": dampers}, "springs/dampers", 1.0)
    exact = shape * 200e3 * (2 * math.pi / 0.5) ** exponent * (np.ptp(moved[:, 0]) / 2) ** (1 + exponent)
    assert np.trapezoid(force, moved[:, 0]) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize("damping", [0, 0.05])
def test_a_span_on_lead_rubber_is_a_bilinear_oscillator_with_no_false_damping(analyse, damping):
    """Pacoima Dam has a velocity pulse. Whatever damping is asked for, none acts through the isolators."""
    description = {**one_span(bearings=LEAD_RUBBER), "motions": {"records": [motion(x="PUL164", y=None)]}}
    peak = analyse(description, f"model.damping={damping}", only="history").summary["history"][0]["peak"]["Abut 1"][X]
    step, values = record_values("PUL164")
    law = {"period": period(16e6, 2e6), "yield_displacement": 160e3 / 14.4e6, "hardening": 0.1, "damping": 0}
    assert peak == pytest.approx(bilinear_peak(G * values, step, **law), rel=0.01)


def test_bearings_on_a_bent_act_in_series_with_it(analyse):
    run = analyse(
        two_spans({"connection": {"bearings": {**PADS, "stiffness": "10 MN/m"}}}, ends={Y: "fixed"}), only="spectrum"
    )
    assert run.period(X) == pytest.approx(period(1 / (1 / 20e6 + 1 / 45e6)), rel=5e-3)
    deck, head = (run["spectrum/longitudinal"][f"supports/Bent 2/{part}displacement"][0] for part in ("", "head/"))
    assert head / deck == pytest.approx(20 / 65, rel=5e-3)


def test_a_fusing_key_loses_its_strength_for_good(analyse, tmp_path):
    keys = {"gap": "10 mm", "shear_keys": {"strength": "200 kN", "stiffness": "20 MN/m", "fuse": "30 mm"}}
    wave = 0.5 * np.sin(2 * np.pi * np.arange(500) * 0.01)
    history = analyse(under(one_span(bearings=PADS, transverse=keys), tmp_path, wave, (Y,)), only="history")[
        "history/wave"
    ]
    force, moved = (history[f"supports/Abut 1/springs/left key/{name}"] for name in ("force", "deformation"))
    broken = np.argmax(moved > 0.05)
    assert broken and not force[broken:].any() and force.min() >= -1
    rising = moved >= np.maximum.accumulate(moved)
    assert force[rising] == pytest.approx(np.interp(moved[rising], [0.01, 0.02, 0.05], [0, 200e3, 0]), abs=2e3)


def two_frames(gap="20 mm", **joint):
    """Spans of 20 m and 30 m on soft pads, either side of a joint over a rigid bent."""
    description = two_spans(
        {"bearings": PADS, "transverse": "fixed", "joint": {"gap": gap, **joint}, "seat": "0.5 m"}, model={"damping": 0}
    )
    description["sections"]["s"]["inertia"] = "500 m^4"
    description["deck"] = rigid_deck([20, 30])
    description["supports"][::2] = [{"type": "abutment", "bearings": PADS, Y: "fixed", "seat": "0.5 m"}] * 2
    return description


def test_two_frames_that_pound_conserve_momentum(analyse, tmp_path):
    run = analyse(under(two_frames(), tmp_path, [0, 2, 2, 0] + [0] * 400), only="history")
    history, masses = run["history/wave"], np.array([2e6, 3e6]) / G
    time, contact = (
        history["time"],
        sum(history[f"supports/Bent 2/joint/springs/{side} contact/force"] for side in ("left", "right")),
    )
    speeds = np.gradient([history[f"supports/Abut {n}/displacement"][:, 0] for n in (1, 3)], time, axis=1)
    start = np.argmax(contact < 0) - 3
    end = start + 3 + np.argmax(contact[start + 3 :] == 0) + 2
    pads = 8e6 * sum(history[f"supports/Abut {n}/displacement"][:, 0] for n in (1, 3))
    exchanged = abs(np.trapezoid(contact[start : end + 1], time[start : end + 1]))
    gained = masses @ (speeds[:, end] - speeds[:, start]) + np.trapezoid(pads[start : end + 1], time[start : end + 1])
    assert exchanged > 0.2 * masses[0] * np.abs(speeds[0]).max()
    assert abs(gained) < 0.005 * exchanged
    assert contact.max() <= 0 and not contact[history["supports/Bent 2/joint/movement"][:, 0] > -0.0199].any()


def test_the_tension_and_compression_models(analyse):
    run = analyse(two_frames(), only="spectrum")
    apart = sorted(run["modal"]["period"][run["modal"]["mass_ratio"][:, 0] > 0.1])
    together = run["modal_closed"]["period"][run["modal_closed"].dominant_mode(X)]
    assert [*apart, together] == pytest.approx([period(8e6, 2e6), period(8e6, 3e6), period(16e6, 5e6)], rel=5e-3)
    lighter = 0.6 * G * together / (2 * math.pi) ** 2  # the closed joint drags the lighter span further
    assert run.summary["supports"]["Abut 1"]["elastic"][X] == pytest.approx(lighter, rel=0.01)


def test_restrainers_take_up_their_slack_and_are_checked(analyse, tmp_path):
    cables = {"count": 4, "length": "6 m", "slack": "10 mm"}
    shaken = under(two_frames("1 m", restrainers=cables), tmp_path, [0, 2, 2, 0] + [0] * 400)
    run = analyse(shaken, "codes=[aashto-guide]", only="spectrum,history")
    force, opening = (
        run["history/wave"][f"supports/Bent 2/joint/springs/restrainers/{name}"] for name in ("force", "deformation")
    )
    assert force == pytest.approx(4 * 10_000 * KIP * 0.222 / 6 * np.maximum(opening - 0.01, 0), rel=1e-3, abs=1)
    assert force.max() > 0 and run.statuses("restrainer") == {"pass"}
    short = analyse(
        shaken,
        "codes=[aashto-guide]",
        "supports.1.joint.restrainers.length=0.3 m",
        "supports.1.joint.restrainers.count=1",
    )
    assert short.statuses("restrainer") == short.statuses("time-history", component="Bent 2, joint") == {"fail"}


@pytest.mark.parametrize(("travel", "status"), [("600 mm", "pass"), ("20 mm", "fail"), (None, "not-checked")])
def test_bearing_and_damper_travel_are_checked(analyse, travel, status):
    dampers = {"force": "40 kN", "velocity": "1 m/s", "stroke": travel}  # under 30% of damping in all
    run = analyse(
        one_span(bearings={**LEAD_RUBBER, "capacity": travel}, dampers=dampers), "codes=[aashto-guide]", only="spectrum"
    )
    assert run.statuses("bearing-displacement") == run.statuses("damper-stroke") == {status}


def test_dampers_add_their_closed_form_damping_to_the_spectrum_analysis(analyse):
    run = analyse(one_span(bearings=PADS, dampers={"force": "200 kN", "velocity": "1 m/s"}), only="spectrum")
    damping = 400e3 / (2 * math.sqrt(8e6 * MASS))
    assert run.summary["isolation"][X]["damping"] == pytest.approx(damping, rel=1e-3)
    moved = run.summary["supports"]["Abut 1"]["elastic"]
    assert moved[X] / moved[Y] == pytest.approx((0.05 / damping) ** 0.3, rel=2e-3)


def test_the_handbooks_isolators_from_its_own_weights_and_stiffnesses():
    """Bridge Engineering Handbook, Seismic Design, 12.6, iterated to the end as its Tables 12.13 and 12.14 are."""
    weights = np.array([540, 2140, 2310, 2380, 600]) * KIP

    def sized(stiffnesses):
        supports = [
            IsolatedSupport(w, k * KIP / IN, lambda d, w=w: BearingLaw(0.07 * w, 0.07 * w / d, 1e15))
            for w, k in zip(weights, stiffnesses, strict=True)
        ]
        return simplified_method(supports, lambda t: 0.63 / t)

    along, across = sized([1225, 438.8, 346.6, 442.5, 1225]), sized([219.4, 438.8, 346.6, 442.5, 221.3])
    assert (along.displacement / IN, along.period) == pytest.approx((9.958, 2.745), rel=0.005)
    moved = [
        design_displacement(*pair) / IN
        for pair in zip(along.bearing_displacements, across.bearing_displacements, strict=True)
    ]
    assert moved == pytest.approx([10.30, 9.72, 9.48, 9.65, 10.29], rel=0.005)
    assert design_displacement(along.forces[1], across.forces[1]) / 2 / KIP == pytest.approx(151.22, rel=0.005)


@pytest.mark.long
def test_the_handbook_bridge_is_sized_and_then_runs(analyse, tmp_path):
    (tmp_path / "b.yaml").write_text(ISOLATED.read_text().replace("radius: 142.47 in, ", ""))
    done = command("design", tmp_path / "b.yaml", "--method", "isolation", "-o", tmp_path / "sized.yaml", "--json")
    assert json.loads(done.stdout)["bearings"]["Bent 2"]["radius"] / IN == pytest.approx(142.47, rel=0.005)
    assert "needs response histories" in done.stderr
    run = analyse(tmp_path / "sized.yaml", only="spectrum")
    assert run.summary["supports"]["Bent 3"]["elastic"][X] / IN == pytest.approx(9.958, rel=0.01)  # by the modes


def test_each_check_takes_the_worse_bound(analyse):
    bounded = {**LEAD_RUBBER, "capacity": "300 mm", "bounds": {"qd": [0.8, 1.4], "kd": [0.9, 1.1]}}
    run = analyse(one_span(bearings=bounded), "codes=[aashto-guide]", only="spectrum")
    lower = analyse(one_span(bearings={**LEAD_RUBBER, "qd": "32 kN", "kd": "360 kN/m"}), only="spectrum").summary
    variants = run.summary["variants"]
    assert variants["lower-bound"]["isolation"][X] == pytest.approx(lower["isolation"][X])
    assert variants["upper-bound"]["isolation"][X]["displacement"] < run.summary["isolation"][X]["displacement"]
    check = run.checks("bearing-displacement")[0]
    assert (check["variant"], check["demand"]) == (
        "lower-bound",
        pytest.approx(1.044 * lower["isolation"][X]["displacement"], 0.01),
    )
    row = sweep.comparison_row(sweep.Run(CASES, {}, CASES), run.summary)
    assert row[f"demand {X} (m)"] == pytest.approx(lower["isolation"][X]["displacement"], 0.01)


def test_a_lone_pier_may_stand_its_weight_on_bearings(analyse):
    description = described(CASES.parent / "tests/descriptions/lone-pier.yaml", motions={})
    description["supports"][0]["bearings"] = {"type": "friction-pendulum", "radius": "2 m", "friction": 0.06}
    support = analyse(description).summary["supports"]["Pier"]
    assert support["demand"][X] < 0.25 * support["elastic"][X]
