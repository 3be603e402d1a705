"""The engine's fiber sections of every shape, against the analysis that needs no engine."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from quakespan.mechanics.mesh import cut_into_cells
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.structure.names import column_end_group

from tests.mechanics.shaped_sections import SHAPED, shaped, shaped_pier
from tests.support.helpers import X, Y, elastic_pier, period

BASE = column_end_group("Pier", 1, "base")


@dataclass(frozen=True)
class EngineCover:
    """Concrete01 as its manual gives it: a parabola, then a line to zero. It spalls later than Mander's cover."""

    strength: float
    peak_strain: float

    def stress(self, strain):
        x = np.clip(strain / self.peak_strain, 0, 3)
        return self.strength * np.where(x < 1, x * (2 - x), (3 - x) / 2)


def with_engine_cover(section):
    regions = [
        replace(each, law=EngineCover(each.law.strength, each.law.peak_strain))
        if getattr(each.law, "spalls", False)
        else each
        for each in section.regions
    ]
    return replace(section, regions=tuple(regions))


def pushed(analyse, name):
    section = shaped(name)
    columns = {"section": "pier", "height": f"{5 * max(section.outline.longitudinal, section.outline.transverse)} m"}
    pier = {"type": "bent", "name": "Pier", "columns": columns, "weight": f"{0.08 * section.squash_load} N"}
    description = shaped_pier(SHAPED[name], supports=[pier], codes=[], model={"p_delta": False})
    run = analyse(description, only=["pushover"])
    return with_engine_cover(section), {d: run.response.bent_pushovers(run.response.bridge.bents[0], d) for d in (X, Y)}


@pytest.mark.long
@pytest.mark.parametrize("name", [name for name in SHAPED if name != "wedge"])
def test_a_push_follows_the_moment_curvature_of_its_sense(name, analyse):
    section, pushes = pushed(analyse, name)
    misses = []
    for direction, about in ((X, 1), (Y, 0)):
        assert len(pushes[direction]) == (1 if section.symmetric(direction) else 2)
        if (name, direction) == ("tee", Y):
            continue  # its neutral axis turns in the column, and is held square in the section analysis
        for push in pushes[direction]:
            curve = moment_curvature(section, push[f"{BASE}/force"][-1, 2], direction, push.sense)
            curvature, moment = np.hypot(*push[f"{BASE}/curvature"].T), np.abs(push[f"{BASE}/moment"][:, about])
            # From just past first yield, where Steel02 rounds the corner of the bars' curve by 3.4%.
            at = np.linspace(1.15 * curve.first_yield_curvature, 0.95 * curve.ultimate_curvature, 8)
            ratios = np.interp(at, curvature, moment) / np.interp(at, curve.curvature, curve.moment)
            misses.append((np.abs(ratios - 1).max(), abs(curvature[-1] / curve.ultimate_curvature - 1)))
    assert (np.max(misses, axis=0) < (0.02, 0.04)).all()


@pytest.mark.long
def test_a_section_with_no_symmetry_is_in_equilibrium_at_the_strains_that_are_stored(analyse):
    section, pushes = pushed(analyse, "wedge")
    parts = [(each.law, *cut_into_cells(each.outer, each.voids, 60)[::2]) for each in section.regions]
    parts += [(ring.law, ring.positions(), ring.area) for ring in section.rings]
    for push in (*pushes[X], *pushes[Y]):
        # The stored curvatures stretch the left face, and compress the face ahead.
        axials, gradients = push[f"{BASE}/axial_strain"], push[f"{BASE}/curvature"][:, ::-1] * [-1, 1]
        step = int((push[f"{BASE}/yield_ratio"] > 1).argmax())  # later, bars near the neutral axis unload
        moments = sum((law.stress(-axials[step] - at @ gradients[step]) * areas) @ at for law, at, areas in parts)
        about_x, about_y, _ = push[f"{BASE}/moment"][step]
        assert [about_y, -about_x] == pytest.approx(moments.tolist(), abs=0.03 * np.hypot(*moments))
        axial, gradient = axials[-1], gradients[-1]
        stretch = (axial + section.rings[0].positions() @ gradient).max()
        squeeze = (-axial - section.core_outline.corners(0) @ gradient).max()
        assert [push[f"{BASE}/bar_strain"][-1], push[f"{BASE}/core_strain"][-1]] == pytest.approx(
            [stretch, squeeze], rel=1e-3
        )
        used = max(stretch / section.strains.bar_limit, squeeze / section.strains.core_limit)
        assert used == pytest.approx(1, abs=0.02)
    assert [len(each) for each in pushes.values()] == [2, 2]


def test_an_elastic_section_sways_by_the_inertia_of_each_direction(analyse):
    description = elastic_pier(1.0)
    description["sections"]["s"]["inertia"] = {X: "0.3 m^4", Y: "1.2 m^4"}
    modes = analyse(description, only=["modal"]).summary["modes"]
    expected = [period(3 * 30e9 * inertia / 10**3, 5e6) for inertia in (0.3, 1.2)]
    assert [mode["period"] for mode in modes[:2]] == pytest.approx(expected, rel=1e-3)
    assert modes[0]["mass_x"] > 0.99 and modes[1]["mass_y"] > 0.99
