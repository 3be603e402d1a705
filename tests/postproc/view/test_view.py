import json
import math
import shutil
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.archive.reader import Archive
from quakespan.inputs.display import Display
from quakespan.postproc.view import playlist
from quakespan.postproc.view.animations import compress
from quakespan.postproc.view.mesh import build_mesh, triangulate
from quakespan.postproc.view.page import render
from quakespan.postproc.view.rig import Rig
from quakespan.structure.shapes.solid_model import solids_with_symbols

from tests.support.archive_edits import edited
from tests.support.helpers import CASES, STARTER, command, described, elastic_pier, two_spans

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
DESCRIPTIONS = [path for folder in (CASES, STARTER.parent) for path in folder.glob("*.yaml") if "." not in path.stem]


def scene_of(bridge, archive=None):
    solids = solids_with_symbols(bridge)
    rig = Rig(solids, archive and archive.read("model"))
    return SimpleNamespace(rig=rig, mesh=build_mesh(solids, rig), structure=solids.structure)


def solid(scene, name, state=None):
    """The vertices of a named part, and how far each moves in a state."""
    anchors, points, moves = list(scene.mesh.anchors), [], []
    for part, number in scene.mesh.parts.items():
        layer = scene.mesh.layers[part.kind]
        for n in np.unique(np.array(layer.faces)[np.array(layer.parts) == number]) if part.name == name else ():
            points.append(np.vstack(layer.vertices)[n])
            anchor = anchors[layer.anchors[n]]
            motion = sum((state[index] * unit for index, unit in anchor.terms.items()), np.zeros(6))
            moves.append(motion[:3] + np.cross(motion[3:], points[-1] - anchor.point))
    return np.array(points), np.array(moves)


@contextmanager
def opened(path, width=640, ready="body[aria-busy=false]"):
    """With the network off. It fails on any request or error."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        page, trouble = browser.new_page(offline=True, viewport={"width": width, "height": 600}), []
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type != "error" or trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri())
        page.wait_for_selector(ready)
        yield page
        browser.close()
    assert not trouble


def choose(page, label):
    page.select_option("#animation", page.locator("#animation option", has_text=label).first.get_attribute("value"))
    page.wait_for_selector("body[aria-busy=false]")


def test_the_solids_follow_curve_skew_and_grade():
    description = two_spans(bent={"skew": "30 deg"}, columns={"count": 2, "spacing": "6 m"})
    description["deck"].update(radius="100 m", grade=0.05)
    scene = scene_of(quakespan.load(description))
    half_turn = 20 / 100
    centre, bent = 100 * np.array([math.sin(half_turn), math.cos(half_turn)]), 100 * math.sin(half_turn)
    deck = solid(scene, "Span 2")[0]
    radii = np.linalg.norm(deck[:, :2] - centre, axis=1)
    assert (radii.min(), radii.max()) == pytest.approx((95, 105), abs=0.05)
    assert deck[:, 2].max() == pytest.approx(0.05 * 40 + 2, abs=0.002)
    left = solid(scene, "Bent 2, column 2")[0]
    assert left[:, :2].mean(0) == pytest.approx([bent - 3 * 0.5, centre[1] - 100 + 3 * math.sqrt(0.75)])
    assert left[:, 2].min() == pytest.approx(0.05 * 20 - 10, abs=0.002)


@pytest.mark.parametrize("path", [path for path in DESCRIPTIONS if "-si" not in path.stem], ids=lambda path: path.stem)
def test_every_shipped_bridge_is_drawn(path):
    scene = scene_of(bridge := quakespan.load(path))
    assert all(np.isfinite(np.vstack(layer.vertices)).all() for layer in scene.mesh.layers.values())
    columns = [part for part in scene.mesh.parts if ", column " in part.name]
    assert len(columns) == sum(bent.columns.count for bent in bridge.bents)


def test_a_cantilever_bends_as_a_cubic_and_its_weight_turns_with_it(analyse):
    archive = analyse(elastic_pier(1.0), only=["modal"]).response.archive
    scene, modal = scene_of(archive.bridge, archive), archive.read("modal")
    shape = modal["nodes/displacement"][modal.dominant_mode("longitudinal")]
    state = scene.rig.states(shape[None] / shape[-1, 0])[0]
    points, moves = solid(scene, "Pier, column 1", state)
    share = 1 + points[:, 2] / 10
    assert moves[:, 0] == pytest.approx(share**2 * (3 - share) / 2, abs=1e-6)
    points, moves = solid(scene, "Pier, weight", state)
    assert moves[:, 0] == pytest.approx(1 + 1.5 / 10 * points[:, 2], abs=1e-6)


def test_the_decks_tilt_is_that_which_the_engine_found(analyse):
    """Pushovers and histories record no rotation. Modes do, so they test how it is inferred."""
    description = two_spans(bent={"skew": "30 deg"})
    description["deck"]["properties"].update(j="1 m^4", centroid="1 m")
    archive = analyse(description, only=["modal"]).response.archive
    scene, modal = scene_of(archive.bridge, archive), archive.read("modal")
    mode, row = modal.dominant_mode("transverse"), scene.rig.row(scene.structure.supports["Bent 2"].head)
    shifts, turns = modal["nodes/displacement"][mode], modal["nodes/rotation"][mode]
    points, moves = solid(scene, "Span 1", scene.rig.states(shifts[None])[0])
    over = np.isclose(points[:, 0] + points[:, 1] * math.tan(math.pi / 6), 20)
    rigid = shifts[row] + np.cross(turns[row], points[over] - [20, 0, 0])
    assert np.abs(rigid[:, 2]).max() > 0.05 * np.abs(rigid).max()
    assert moves[over] == pytest.approx(rigid, abs=0.01 * np.abs(rigid).max())


def test_a_bent_pushed_alone_moves_as_its_curve_says(finished):
    archive = Archive(finished / "results.h5")
    scene, pushed = (
        scene_of(archive.bridge, archive),
        archive.dataset("pushover/bents/Bent 3/longitudinal/displacement"),
    )
    played = playlist.build_playlist(archive, scene.rig, Display("us")).animations
    (push,) = [each for each in played if each.title == "Pushover of Bent 3, longitudinal"]
    state = push.weights[-1] @ push.shapes
    assert solid(scene, "Bent 3, cap", state)[1][:, 0] == pytest.approx(pushed[-1], rel=0.01)
    assert push.support == 2 and any(limit == len(pushed) - 1 for _, limit in push.hinges.values())


@pytest.mark.parametrize("first", range(8))
def test_the_end_of_a_channel_is_meshed_without_filling_its_notch(first):
    channel = np.array([(0, 0, 0), (3, 0, 0), (3, 2, 0), (2, 2, 0), (2, 1, 0), (1, 1, 0), (1, 2, 0), (0, 2, 0)], float)
    ring = np.roll(channel, first, axis=0)
    areas = [np.linalg.norm(np.cross(ring[b] - ring[a], ring[c] - ring[a])) / 2 for a, b, c in triangulate(ring)]
    assert sum(areas) == pytest.approx(3 * 2 - 1)


@given(st.integers(1, 40), st.integers(1, 40), st.floats(0, 3), st.integers(0, 99))
def test_packing_keeps_every_movement_to_half_a_percent(frames, size, decay, seed):
    states = np.random.default_rng(seed).normal(size=(frames, size)) * np.exp(-decay * np.arange(size))
    shapes, weights = compress(states)
    assert np.abs(weights @ shapes - states).max() <= 0.005 * np.abs(states).max()


def test_a_long_suite_keeps_the_most_severe_and_says_so(finished, tmp_path, monkeypatch):
    shutil.copy(finished / "results.h5", path := tmp_path / "results.h5")
    with edited(path) as file:
        file.copy("history/Sylmar", "history/Worse")
        file["history/Worse"].attrs.update(status="collapsed", reason="a bar broke", title="Response history, worse")
        plan = json.loads(file.pop("plan").asstr()[()])
        file["plan"] = json.dumps(
            {**plan, "motions": ["Sylmar", "Worse"], "groups": ["history/Sylmar", "history/Worse"]}
        )
    monkeypatch.setattr(playlist, "HISTORY_BYTES", 1)
    page = render(Archive(path))
    assert "1 most severe of 2 histories" in page and "History under Sylmar" not in page
    assert "1 analysis ended early" in page and '"early_end": "Collapsed: a bar broke"' in page
    assert "History under Sylmar" in render(Archive(path), ["Sylmar"])
    with pytest.raises(quakespan.InputError, match="did you mean 'Sylmar'"):
        render(Archive(path), ["Sylmr"])


def test_a_description_is_drawn_with_no_engine(tmp_path):
    shutil.copy(STARTER, tmp_path / "ramp.yaml")
    done = command("view", "ramp.yaml", "--json", cwd=tmp_path, without="openseespy", tmp_path=tmp_path)
    assert "Abut 1, backfill" in (tmp_path / json.loads(done.stdout)["view"]).read_text(encoding="utf-8")
    assert command("view", "ramp.yaml", "-o", "ramp.yaml", cwd=tmp_path).returncode == 2
    with pytest.raises(quakespan.InputError, match="nothing to draw"):
        render(quakespan.load({"materials": described(STARTER)["materials"]}))


@needs_chromium
@pytest.mark.long
def test_the_page_plays_the_archive_offline(finished, tmp_path):
    archive = Archive(finished / "results.h5")
    (path := tmp_path / "view.html").write_text(render(archive), encoding="utf-8")
    history = archive.read("history/Sylmar")
    with opened(path, 400) as page:
        assert page.evaluate("document.documentElement.scrollWidth") <= 400
        choose(page, "Mode 1:")
        tops = "$('stage').data[0].y[9] + $('stage').data[0].x[9]"
        before = page.evaluate(tops)
        page.click("#play")
        page.wait_for_function(f"Math.abs({tops} - {before}) > 0.01")

        choose(page, "History under Sylmar")
        time, factor = page.evaluate("[player.animation.chart.x[player.frame], player.animation.factor]")
        step = np.abs(history["time"] - time).argmin()
        assert page.inner_text("#moment").startswith(f"{time:.2f} s")
        assert page.inner_text("#scale") == f"Displacements × {factor}"
        ratios = [values for name, values in history.data.items() if name.endswith("/yield_ratio")]
        yielded = sum(values[: step + 1].max() >= 1 for values in ratios)
        assert yielded and page.inner_text("#hinges").startswith(f"{yielded} of 8 hinges yielded")
        assert page.evaluate("$('stage').data.find(trace => trace.name == 'yielded').visible")
        drawn = page.evaluate("""(() => {  // the mean movement of the deck's first four corners
            const { x, y } = $("stage").data[0], at = LAYERS[0].vertices;
            return [x, y].map((now, axis) => [0, 1, 2, 3].reduce((sum, n) => sum + now[n] - at[3 * n + axis], 0) / 4);
        })()""")
        moved = history["supports/Abut 1/displacement"][step, :2]
        assert np.array(drawn) / factor == pytest.approx(moved, abs=0.03 * np.abs(history["nodes/displacement"]).max())


@needs_chromium
@pytest.mark.validation
@pytest.mark.parametrize("width", [1280, 400])
def test_parts_are_named_under_the_pointer(tmp_path, width):
    (path := tmp_path / "view.html").write_text(render(quakespan.load(CASES / "curved-two-frame.yaml")), "utf-8")
    with opened(path, width) as page:
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        page.uncheck("#deck")
        page.select_option("#focus", "0")
        page.click("[data-view=plan]")
        page.wait_for_selector("body[aria-busy=false]")
        box, seen = page.locator("#stage").bounding_box(), set()
        for x in range(-60, 60, 2):
            page.mouse.move(box["x"] + box["width"] / 2 + x, box["y"] + box["height"] / 2)
            page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
            seen.add(page.text_content("#tip"))
        assert "Abut 1, gap50 mm to the backwall" in seen
