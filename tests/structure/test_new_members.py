"""A member that is added to a bent reaches the model, the viewer and the drawings, with no code of its own there."""

import numpy as np
import pytest

import quakespan
from quakespan.inputs.display import Display
from quakespan.postproc.report.drawings import bent_view
from quakespan.postproc.report.elevation import dimensioned_elevations
from quakespan.postproc.report.sheet import Lines
from quakespan.postproc.view.playlist import build_playlist
from quakespan.structure import bent, layout
from quakespan.structure.profiles import described_profile, rectangular_profile

from tests.postproc.view.test_view import scene_of, solid
from tests.support.helpers import LONE_PIER, X, Y, described, elastic_pier, period, two_spans


@pytest.fixture
def extend_bents(monkeypatch):
    """Takes a function to call after each bent's own parts, as if its lines were written at the end of `add_bent`."""

    def extend(add_parts):
        def add_bent(structure, bridge, keys, line):
            cap_top = bent.add_bent(structure, bridge, keys, line)
            add_parts(structure, bridge, line)
            return cap_top

        monkeypatch.setattr(layout, "add_bent", add_bent)

    return extend


def add_strut(structure, bridge, line):
    profile = rectangular_profile(bridge.concrete(next(iter(bridge.materials))), width=0.5, depth=0.8)
    right, left = (column.add_node("strut", column.height / 2) for column in line.columns)
    structure.add_beam("strut", f"{line.name}, strut", right, left, profile)


def portal():
    description = two_spans(columns={"count": 2, "spacing": "6 m"})
    description["sections"]["s"]["area"] = "1 m^2"
    description["materials"]["c"]["unit_weight"] = "25 kN/m^3"
    return description


def sizes_of_polygons(sheet):
    return [np.ptp(shape.runs[0], axis=0) for shape in sheet.shapes if isinstance(shape, Lines) and shape.fill]


def test_a_strut_is_in_the_end_view_and_the_elevation(extend_bents):
    def polygons():
        bridge = quakespan.load(portal())
        return map(sizes_of_polygons, (bent_view(bridge, bridge.bents[0]), *dimensioned_elevations(bridge)))

    end_before, side_before = polygons()
    extend_bents(add_strut)
    end_view, elevation = polygons()
    assert (len(end_view), len(elevation)) == (len(end_before) + 1, len(side_before) + 1)
    assert any(width / height == pytest.approx(6 / 0.8) for width, height in end_view)
    assert any(width / height == pytest.approx(0.5 / 0.8) for width, height in elevation)


def test_a_strut_has_weight_and_end_forces_and_moves_with_its_columns(extend_bents, analyse):
    extend_bents(add_strut)
    run = analyse(portal(), only=["modal"])
    archive, weight = run.response.archive, 25e3 * 0.5 * 0.8 * 6
    assert run.summary["weight"] == pytest.approx(4e6 + weight)
    assert abs(run["gravity"]["supports/Bent 2/struts/1/start/force"][..., 2]) == pytest.approx(weight / 2)
    scene, modal = scene_of(archive.bridge, archive), archive.read("modal")
    shape = modal["nodes/displacement"][modal.dominant_mode(X)]
    state = scene.rig.states(shape[None] / shape[0, 0])[0]
    # Each column is held from rotating at both ends, so it sways half as far at mid-height as the deck does.
    points, moves = solid(scene, "Bent 2, strut", state)
    assert np.ptp(points, axis=0) == pytest.approx([0.5, 6, 0.8])
    assert moves[:, 0] == pytest.approx(0.5, abs=0.01)


@pytest.mark.long
def test_a_strut_moves_when_its_bent_is_pushed_alone(extend_bents, analyse):
    extend_bents(add_strut)
    description = described(LONE_PIER, codes=[], model={"accuracy": "draft"})
    description["supports"][0]["columns"].update(count=2, spacing="6 m")
    archive = analyse(description, only=["pushover"]).response.archive
    scene = scene_of(archive.bridge, archive)
    played = build_playlist(archive, scene.rig, Display("si")).animations
    push = next(each for each in played if each.support == 0 and Y in each.title)
    state = push.weights[-1] @ push.shapes
    strut, top = (solid(scene, f"Pier, {name}", state)[1][:, 1].mean() for name in ("strut", "weight"))
    assert 0.2 < strut / top < 0.8


def test_a_stepped_column_has_the_stiffness_and_the_shape_of_its_two_sections(analyse):
    """By virtual work, a cantilever's flexibility is (a³ / I₁ + (H³ − a³) / I₂) / 3E, with a its upper length."""
    description = elastic_pier(1.0)
    description["supports"][0]["columns"]["segments"] = [{"length": "4 m", "section": "stout"}]
    slender = description["sections"]["s"] = {**description["sections"]["s"], "inertia": "1 m^4"}
    description["sections"]["stout"] = {**slender, "area": "12 m^2", "inertia": "16 m^4"}
    run = analyse(description, only=["modal"])
    flexibility = (6**3 / 1 + (10**3 - 6**3) / 16) / (3 * 30e9)
    assert run.summary["modes"][0]["period"] == pytest.approx(period(1 / flexibility, 5e6), rel=1e-4)
    bridge = run.response.archive.bridge
    points, _ = solid(scene_of(bridge), "Pier, column 1")
    below, above = (np.ptp(points[side, 0]) for side in (points[:, 2] < -6.01, points[:, 2] > -5.99))
    assert (below, above) == pytest.approx((np.sqrt(48 / np.pi), np.sqrt(12 / np.pi)))
    shapes = [width / height for width, height in sizes_of_polygons(dimensioned_elevations(bridge)[0])]
    assert shapes[:2] == pytest.approx([below / 4, above / 6])


def test_a_described_rectangle_stands_with_its_depth_upright():
    description = described(LONE_PIER)
    section = description["sections"]["pier"]
    del section["diameter"]
    section.update(type="rectangular", width="1.5 m", depth="2 m", transverse={**section["transverse"], "type": "tie"})
    profile = described_profile(quakespan.load(description), "pier").section
    assert (profile.inertia_y, profile.inertia_z) == pytest.approx((1.5 * 2**3 / 12, 2 * 1.5**3 / 12))


def test_a_node_off_its_column_and_an_upright_beam_are_refused():
    bridge = quakespan.load(portal())
    structure = layout.lay_out(bridge)
    column = structure.columns[0]
    with pytest.raises(ValueError, match="10 m high"):
        column.add_node("strut", 12.0)
    with pytest.raises(ValueError, match="an upright member is a Column"):
        structure.add_beam("strut", "post", column.start, column.end, described_profile(bridge, "s"))
