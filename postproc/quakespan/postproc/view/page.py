"""The viewer's page: the mesh once, and each analysis as a few shapes that the page blends."""

import base64
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from plotly.offline import get_plotlyjs

from quakespan.archive.reader import Archive
from quakespan.bridge.description import Bridge
from quakespan.bridge.outline import Array
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault
from quakespan.postproc.view.animations import Animation
from quakespan.postproc.view.mesh import Mesh, build_mesh
from quakespan.postproc.view.playlist import Playlist, build_playlist
from quakespan.postproc.view.rig import Rig
from quakespan.shipped import TEMPLATES, environment
from quakespan.structure.shapes.solid_model import SolidModel, solids_with_symbols
from quakespan.version import __version__


def render(source: Bridge | Archive, motions: Sequence[str] = ()) -> str:
    """Write the viewer's page for a description, or for an archive with its analyses.

    `motions` names the histories to play. By default, they are as many as fit.
    """
    bridge = source.bridge if isinstance(source, Archive) else source
    if not bridge.supports:
        raise bridge.source.error(Fault("there is nothing to draw", "add 'supports'"))
    solids, show = solids_with_symbols(bridge), Display(bridge.units)
    rig = Rig(solids, source.read("model") if isinstance(source, Archive) else None)
    played = build_playlist(source, rig, show, motions) if isinstance(source, Archive) else Playlist()
    yielded = {group for each in played.animations for group, frames in each.hinges.items() if frames != [None, None]}
    mesh = build_mesh(solids, rig, yielded)
    data = {
        **_mesh_data(mesh, {support.name: index for index, support in enumerate(bridge.supports)}),
        "supports": [
            {"name": support.name, "point": top.point.tolist(), "heading": top.angle, "skew": support.skew}
            for support, top in zip(bridge.supports, solids.deck_tops.values(), strict=True)
        ],
        "stateSize": rig.state_size,
        "animations": [_animation_data(each, _drawn_amplitude(solids)) for each in played.animations],
    }
    assets = TEMPLATES / "view"
    return environment().get_template("view/view.html.j2").render(
        bridge=bridge,
        analysed=isinstance(source, Archive),
        length=show(solids.axis.stations[-1], "length"),
        played=played,
        parts=dict.fromkeys((part.name, part.detail) for part in mesh.parts if not part.hinge),
        data=data,
        version=__version__,
        style=(assets / "view.css").read_text(encoding="utf-8"),
        scripts=[get_plotlyjs(), *((assets / f"{n}.js").read_text("utf-8") for n in ("model", "stage", "player"))],
    )  # fmt: skip


def _drawn_amplitude(solids: SolidModel) -> float:
    """Choose how large the peak displacement is drawn: plain to see, yet a small rotation of the shortest column."""
    heights = [column.height for column in solids.structure.columns]
    return 0.25 * min(heights) if heights else solids.axis.stations[1] / 25


def _packed(values: Any, kind: str) -> str:
    return base64.b64encode(np.asarray(values).astype(f"<{kind}").tobytes()).decode()


def _quantised(rows: Array) -> dict[str, Any]:
    """Pack each row as 16-bit shares of its largest value."""
    scales = np.maximum(np.abs(rows).max(1), 1e-30) / 32767
    return {"scales": scales.tolist(), "shares": _packed(np.rint(rows / scales[:, None]), "i2")}


def _mesh_data(mesh: Mesh, support_numbers: dict[str, int]) -> dict[str, Any]:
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
        "parts": [[part.name, part.detail, support_numbers.get(part.support or ""), part.hinge] for part in mesh.parts],
        "anchors": _packed([anchor.point for anchor in mesh.anchors], "f4"),
        "terms": {"rows": _packed(rows, "u4"), "columns": _packed(columns, "u4"), "values": _packed(values, "f4")},
    }


def _animation_data(animation: Animation, amplitude: float) -> dict[str, Any]:
    peaks = np.abs(animation.weights @ animation.shapes).max(1)
    factor = amplitude / max(float(peaks.max()), 1e-9)
    if animation.kind != "mode":
        decade = 10 ** math.floor(math.log10(max(factor, 1.0)))
        factor = max((step * decade for step in (1, 2, 3, 5) if step * decade <= factor), default=1)
    moving = np.flatnonzero(np.abs(animation.shapes).max(0) > 1e-9 * np.abs(animation.shapes).max())
    few_move = 0 < len(moving) < animation.shapes.shape[1] / 3  # as when a bent is pushed alone
    return {
        **vars(animation),
        "moving": _packed(moving, "u4") if few_move else None,
        "shapes": _quantised(animation.shapes[:, moving] if few_move else animation.shapes),
        "weights": _quantised(animation.weights.T),
        "frames": len(peaks),
        "peak": int(peaks.argmax()),
        "factor": factor,
    }
