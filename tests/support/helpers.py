"""Descriptions, records and oracles that several test modules share."""

import copy
import json
import math
import os
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pytest
from ruamel.yaml import YAML
from scipy.signal import lsim

from quakespan.archive.reader import Archive
from quakespan.generator import tasks
from quakespan.generator.job import Block, Command
from quakespan.postproc.response.response import Response

from benchmarks.records import peer_record

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "cases"
STARTER = ROOT / "templates" / "starters" / "overpass.yaml"
LONE_PIER = ROOT / "tests" / "descriptions" / "lone-pier.yaml"
SHARED = Path(os.environ.get("QUAKESPAN_SHARED", ROOT.parent / "shared"))
needs_shared = pytest.mark.skipif(not (SHARED / "data").is_dir(), reason=f"the data folder {SHARED / 'data'} is absent")

# Written out again, so that a wrong constant in the package cannot agree with itself.
G, IN, FT, KIP = 9.80665, 0.0254, 0.3048, 4448.2216152605
KSI, KIP_FT = KIP / IN**2, KIP * FT
SITE = {"as": 0.4, "sds": 1.0, "sd1": 0.6}
X, Y = "longitudinal", "transverse"


def described(path, **changes):
    """A file's description as a dict, with top-level keys replaced."""
    return {**YAML(typ="safe").load(path), **copy.deepcopy(changes)}


def motion(name="Sylmar", scale=1.0, x="SYL090", y="SYL360", z=None):
    """By default a weak 20 s record with a coarse step, which runs quickly."""
    files = {"longitudinal": x, "transverse": y, "vertical": z}
    return {"name": name, "scale": scale, **{key: str(peer_record(file)) for key, file in files.items() if file}}


def record_values(name):
    lines = peer_record(name).read_text().splitlines()
    step = float(lines[3].split("DT=")[1].split()[0])
    return step, np.array(" ".join(lines[4:]).split(), dtype=float)


def write_at2(path, step, values):
    header = f"TEST\nTEST\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= {len(values)}, DT= {step} SEC\n"
    path.write_text(header + "\n".join(f"{value:.7E}" for value in values) + "\n")
    return str(path)


def exact_peak(period, step, acceleration_g, damping=0.05):
    """The peak displacement of a linear oscillator, by scipy's exact solution for piecewise-linear input."""
    omega, time = 2 * np.pi / period, step * np.arange(len(acceleration_g))
    fine = np.linspace(0, time[-1], 4 * len(time) - 3)
    system = ([-1.0], [1.0, 2 * damping * omega, omega**2])
    return np.abs(lsim(system, G * np.interp(fine, time, acceleration_g), fine)[1]).max()


def elastic_pier(period, **changes):
    """A weightless 10 m cantilever with 5,000 kN on top, sized by T = 2π √(m H³ / 3EI)."""
    inertia = (5e6 / G) * (2 * np.pi / period) ** 2 * 10**3 / (3 * 30e9)
    section = {"type": "elastic", "E": "30 GPa", "area": "3 m^2", "inertia": f"{inertia} m^4", "j": "1 m^4"}
    pier = {"type": "bent", "name": "Pier", "columns": {"section": "s", "height": "10 m"}, "weight": "5000 kN"}
    return {"sections": {"s": section}, "supports": [pier], "model": {"p_delta": False}, "codes": [], **changes}


def rigid_deck(spans, **changes):
    """100 kN/m, and so stiff that closed forms for a rigid deck hold."""
    stiff = {"area": "1e3 m^2", "i_vertical": "1e5 m^4", "i_lateral": "1e6 m^4", "j": "1e5 m^4", "centroid": "1 mm"}
    deck = {"spans": [f"{span} m" for span in spans], "concrete": "c", "width": "10 m", "depth": "2 m"}
    return {**deck, "weight": "100 kN/m", "properties": stiff, **changes}


def two_spans(bent=None, columns=None, ends=None, model=None):
    """4,000 kN of rigid deck on one weightless elastic bent, 10 m high."""
    abutment = {"type": "abutment", X: "free", Y: "free", **(ends or {})}
    middle = {"type": "bent", "columns": {"section": "s", "height": "10 m", **(columns or {})}, **(bent or {})}
    return {
        "site": SITE,
        "materials": {"c": {"type": "concrete", "fc": "30 MPa"}},
        "sections": {"s": {"type": "elastic", "E": "30 GPa", "area": "50 m^2", "inertia": "0.5 m^4", "j": "1 m^4"}},
        "deck": rigid_deck([20, 20]),
        "supports": [abutment, middle, abutment],
        "model": {"p_delta": False, **(model or {})},
        "codes": [],
    }


def period(stiffness, weight=4e6):
    return 2 * math.pi * math.sqrt(weight / G / stiffness)


def one_span(**keys):
    """2,000 kN of rigid deck between two like abutments, with no viscous damping."""
    description = two_spans(model={"damping": 0})
    abutments = [{"type": "abutment", **copy.deepcopy(keys)} for _ in range(2)]
    return {**description, "deck": rigid_deck([20]), "supports": abutments}


@dataclass
class Run:
    summary: dict
    response: Response

    @classmethod
    def of(cls, path, summary):
        return cls(summary, Response(Archive(path)))

    def __getitem__(self, group):
        return self.response.stored(group)

    def checks(self, id, component="", direction=None, code=None):
        return [
            check
            for check in self.summary["checks"]
            if check["id"] == id
            and check["component"].startswith(component)
            and direction in (None, check["direction"])
            and code in (None, check["code"])
        ]

    def statuses(self, id, **where):
        return {check["status"] for check in self.checks(id, **where)}

    def period(self, direction):
        return self.response.period(direction)


def spoil(monkeypatch, maker, *commands, **settings):
    """Adds commands to the jobs that `maker` builds. The engine that runs them is the real one."""
    original = getattr(tasks, maker)

    def spoilt(*arguments, **options):
        task = original(*arguments, **options)
        extra = Block("spoilt", [Command(name, tuple(rest)) for name, *rest in commands])
        job = replace(task.job, blocks=[*task.job.blocks, extra], settings={**task.job.settings, **settings})
        return replace(task, job=job)

    monkeypatch.setattr(tasks, maker, spoilt)


def command(*arguments, cwd=None, without=None, tmp_path=None):
    """Runs the real command line. `without` names a package that it cannot import."""
    return python("-m", "quakespan", *arguments, cwd=cwd, without=without, tmp_path=tmp_path)


def python(*arguments, cwd=None, without=None, tmp_path=None):
    environment = dict(os.environ)
    if without:
        (tmp_path / "absent").mkdir(exist_ok=True)
        (tmp_path / "absent" / f"{without}.py").write_text(f"raise ImportError('{without} is not installed')")
        environment["PYTHONPATH"] = str(tmp_path / "absent")
    done = subprocess.run(
        [sys.executable, *map(str, arguments)], cwd=cwd, env=environment, capture_output=True, text=True, timeout=600
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def last_json(done):
    return json.loads(done.stdout.splitlines()[-1])
