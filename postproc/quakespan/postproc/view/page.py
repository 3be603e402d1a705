"""The viewer's page: the mesh once, and each analysis as a few shapes that the page blends."""

import base64
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from plotly.offline import get_plotlyjs

from quakespan.archive.reader import Archive
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Abutment
from quakespan.bridge.outline import Array
from quakespan.bridge.seats import joints, seats
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault
from quakespan.postproc.view.animations import Animation
from quakespan.postproc.view.axis import Axis
from quakespan.postproc.view.devices import add_joint
from quakespan.postproc.view.mesh import Mesh, point
from quakespan.postproc.view.playlist import Playlist, playlist
from quakespan.postproc.view.rig import Rig
from quakespan.postproc.view.superstructure import Scene, add_deck
from quakespan.postproc.view.supports import add_abutment, add_bent
from quakespan.shipped import TEMPLATES, environment
from quakespan.version import __version__


def render(source: Bridge | Archive, motions: Sequence[str] = ()) -> str:
    bridge = source.bridge if isinstance(source, Archive) else source
    if not bridge.supports:
        raise bridge.source.error(Fault("there is nothing to draw", "add 'supports'"))
    axis, show = Axis(bridge), Display(bridge.units)
    rig = Rig(axis, source.read("model") if isinstance(source, Archive) else None)
    played = playlist(source, rig, show, motions) if isinstance(source, Archive) else Playlist()
    marked = {group for each in played.animations for group, frames in each.hinges.items() if frames != [None, None]}
    scene = draw(Scene(bridge, axis, rig, show, marked))
    tops = [
        max((s.depth - s.properties.centroid for s in bridge.spans_at(each)), default=0) for each in bridge.supports
    ]
    data = {
        **_mesh_data(scene.mesh),
        "supports": [
            {
                "name": support.name,
                "point": point(at.shifted(up=top)).tolist(),
                "heading": at.angle,
                "skew": support.skew,
            }
            for support, at, top in zip(bridge.supports, axis.places, tops, strict=True)
        ],
        "stateSize": rig.size,
        "animations": [_animation_data(each, _visible_movement(bridge)) for each in played.animations],
    }
    assets = TEMPLATES / "view"
    return environment().get_template("view/view.html.j2").render(
        bridge=bridge,
        analysed=isinstance(source, Archive),
        length=show(axis.stations[-1], "length"),
        played=played,
        parts=dict.fromkeys((part.name, part.detail) for part in scene.mesh.parts if not part.hinge),
        data=data,
        version=__version__,
        style=(assets / "view.css").read_text(encoding="utf-8"),
        scripts=[get_plotlyjs(), *((assets / f"{n}.js").read_text("utf-8") for n in ("model", "stage", "player"))],
    )  # fmt: skip


def draw(scene: Scene) -> Scene:
    add_deck(scene)
    every_seat = seats(scene.bridge)
    for support in scene.bridge.supports:
        own = [seat for seat in every_seat if seat.support is support and seat.kind != "hinge"]
        if isinstance(support, Abutment):
            add_abutment(scene, support, own[0])
        else:
            add_bent(scene, support, own)
    for joint in joints(scene.bridge):
        add_joint(scene, joint)
    return scene


def _visible_movement(bridge: Bridge) -> float:
    """What the largest movement is drawn as: plain to see, yet a small turn of the shortest column."""
    heights = [min(bent.columns.heights) for bent in bridge.bents]
    return 0.25 * min(heights) if heights else bridge.spans[0].length / 25


def _packed(values: Any, kind: str) -> str:
    return base64.b64encode(np.asarray(values).astype(f"<{kind}").tobytes()).decode()


def _rounded(rows: Array) -> dict[str, Any]:
    """Each row as 16-bit shares of its largest value."""
    scales = np.maximum(np.abs(rows).max(1), 1e-30) / 32767
    return {"scales": scales.tolist(), "shares": _packed(np.rint(rows / scales[:, None]), "i2")}


def _mesh_data(mesh: Mesh) -> dict[str, Any]:
    terms = [
        (6 * number + dof, index, value)
        for number, anchor in enumerate(mesh.anchors)
        for index, motion in anchor.terms.items()
        for dof, value in enumerate(motion.tolist())
        if abs(value) > 1e-7
    ]
    rows, columns, values = np.array(terms).reshape(-1, 3).T
    return {
        "layers": [
            {
                "kind": kind,
                "vertices": _packed(np.vstack(layer.vertices), "f4"),
                "anchors": _packed(layer.anchors, "u4"),
                "faces": _packed(layer.faces, "u4"),
                "parts": _packed(layer.parts, "u4"),
            }
            for kind, layer in mesh.layers.items()
        ],
        "parts": [[part.name, part.detail, part.support, part.hinge] for part in mesh.parts],
        "anchors": _packed([anchor.point for anchor in mesh.anchors], "f4"),
        "terms": {"rows": _packed(rows, "u4"), "columns": _packed(columns, "u4"), "values": _packed(values, "f4")},
    }


def _animation_data(animation: Animation, visible: float) -> dict[str, Any]:
    reach = np.abs(animation.weights @ animation.shapes).max(1)
    factor = visible / max(float(reach.max()), 1e-9)
    if animation.kind != "mode":
        decade = 10 ** math.floor(math.log10(max(factor, 1.0)))
        factor = max((step * decade for step in (1, 2, 3, 5) if step * decade <= factor), default=1)
    moving = np.flatnonzero(np.abs(animation.shapes).max(0) > 1e-9 * np.abs(animation.shapes).max())
    few_move = 0 < len(moving) < animation.shapes.shape[1] / 3  # as when a bent is pushed alone
    return {
        **vars(animation),
        "moving": _packed(moving, "u4") if few_move else None,
        "shapes": _rounded(animation.shapes[:, moving] if few_move else animation.shapes),
        "weights": _rounded(animation.weights.T),
        "frames": len(reach),
        "peak": int(reach.argmax()),
        "factor": factor,
    }
