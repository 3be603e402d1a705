"""Samples of a bridge, whose materials, gaps and soil differ from those described."""

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.special import ndtri

from quakespan.bridge.defaults import with_defaults
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.foundations import foundations_of
from quakespan.bridge.geometry import foundation_path
from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat
from quakespan.bridge.keys.fragility import Sampling
from quakespan.bridge.keys.materials import Concrete, Rebar, StructuralSteel
from quakespan.bridge.keys.soils import SpringFoundation
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.loader import validate
from quakespan.bridge.seats import joints, seats
from quakespan.inputs.errors import Fault, InputError, KeyPath
from quakespan.mechanics.contact import contact

Factors = dict[str, float]  # by a key of `fragility.sampling`
Change = tuple[KeyPath, float | None, str]  # a key, its value if it has one, and the unit of that

_FILL_MODULI = {"shear_modulus": "Pa", "small_strain_modulus": "Pa"}
_SPRINGS = {"longitudinal": "N/m", "transverse": "N/m", "vertical": "N/m", "torsion": "N*m/rad"}
_LAYERS = {"su": "Pa", "qu": "Pa", "modulus": "Pa", "shear_modulus": "Pa", "subgrade": "N/m^3"}


def latin_hypercube(bridge: Bridge, sampling: Sampling, count: int, seed: int) -> list[Factors]:
    """Draw `count` sets of factors on a bridge's concrete, steel, gaps and soil, as a Latin hypercube.

    The factors are lognormal with median 1, one from the middle of each of `count` equally likely slices. Each kind has
    its own random stream, so that turning one off leaves the others as they were.
    """
    normal = ndtri((np.arange(count) + 0.5) / count)
    columns = {}
    for stream, (kind, dispersion) in enumerate(sampling):
        if dispersion and any(value for _, value, _ in _CHANGES[kind](bridge, 1.0)):
            columns[kind] = np.exp(dispersion * np.random.default_rng([seed, stream]).permutation(normal))
    return [{kind: float(f"{column[row]:.6g}") for kind, column in columns.items()} for row in range(count)]


def sample(bridge: Bridge, factors: Factors) -> Bridge:
    """Return a copy of a bridge with its properties multiplied by these factors.

    It is validated as any description is. Raises `InputError`.
    """
    if not factors:
        return bridge
    data = json.loads(json.dumps(with_defaults(bridge.source)))  # so that no change passes through an alias
    for kind, factor in factors.items():
        for path, value, unit in _CHANGES[kind](bridge, factor):
            if value:
                _set_value(data, path, f"{value:.8g} {unit}")
    try:
        return validate(replace(bridge.source, data=data))
    except InputError as error:
        first = error.problems[0]
        message = f"a sample of the bridge is not valid, at {first.key}: {first.message}"
        raise bridge.source.error(Fault(message, "lower the dispersion", "fragility", "sampling")) from None


def _set_value(parent: Any, path: KeyPath, value: str) -> None:
    for key in path[:-1]:
        if isinstance(parent, dict) and parent.get(key) is None:
            parent[key] = {}
        parent = parent[key]
    parent[path[-1]] = value


def _scaled(keys: object, at: KeyPath, factor: float, units: dict[str, str]) -> Iterator[Change]:
    for key, unit in units.items():
        value = getattr(keys, key, None)
        yield (*at, key), factor * value if isinstance(value, float) else None, unit


def _concrete(bridge: Bridge, factor: float) -> Iterator[Change]:
    for name, material in bridge.materials.items():
        if isinstance(material, Concrete):
            yield ("materials", name, "fce"), factor * material.expected_strength, "Pa"
            yield from _scaled(material, ("materials", name), math.sqrt(factor), {"Ec": "Pa"})


def _steel(bridge: Bridge, factor: float) -> Iterator[Change]:
    for name, material in bridge.materials.items():
        if isinstance(material, Rebar | StructuralSteel):
            yield ("materials", name, "fye"), factor * material.expected_yield, "Pa"
            yield from _scaled(material, ("materials", name), factor, {"fue": "Pa"})


def _gaps(bridge: Bridge, factor: float) -> Iterator[Change]:
    for seat in seats(bridge):
        for direction in DIRECTIONS:
            if isinstance(restraint := seat.restraint(direction), BackwallSeat | KeyedSeat):
                yield (*seat.path, direction, "gap"), factor * restraint.gap, "m"
    for joint in joints(bridge):
        at = joint.seat.path if joint.seat.kind == "hinge" else (*joint.seat.path, "joint")
        yield (*at, "gap"), factor * joint.keys.gap, "m"


def _soil(bridge: Bridge, factor: float) -> Iterator[Change]:
    for name, soil in bridge.soils.items():
        for index, layer in enumerate(soil.layers):
            at: KeyPath = ("soils", name, "layers", index)
            yield from _scaled(layer, at, factor, _LAYERS)
            yield from _scaled(layer, at, math.sqrt(factor), {"shear_wave_velocity": "m/s"})
            if layer.friction_angle:  # so that passive pressure takes the factor
                root = math.sqrt(factor) * math.tan(math.pi / 4 + layer.friction_angle / 2)
                yield (*at, "friction_angle"), min(max(2 * math.degrees(math.atan(root)) - 90, 20.001), 45), "deg"
        for index, curve in enumerate(soil.curves):
            for point, resistance in enumerate(curve.p):
                yield ("soils", name, "p_y", index, "p", point), factor * resistance, "N/m"
    for support in bridge.supports:
        at = bridge.path_of(support)
        yield from _scaled(getattr(support, "embankment", None), (*at, "embankment"), factor, _FILL_MODULI)
        for index, foundation in enumerate(foundations_of(support)):
            path = foundation_path(bridge, support, index) if isinstance(support, Bent) else (*at, "foundation")
            yield from _scaled(foundation, path, factor, {"bearing_capacity": "Pa"})
            if isinstance(foundation, SpringFoundation):
                yield from _scaled(foundation, path, factor, _SPRINGS)
                for part, unit in (("rocking", "N*m/rad"), ("coupling", "N/rad")):
                    units: dict[str, str] = dict.fromkeys(DIRECTIONS, unit)
                    yield from _scaled(getattr(foundation, part), (*path, part), factor, units)
    yield from _backfill(bridge, factor)


def _backfill(bridge: Bridge, factor: float) -> Iterator[Change]:
    for seat in (seat for seat in seats(bridge) if seat.kind == "abutment"):
        yield from _scaled(seat, seat.path, factor, {"longitudinal": "N/m", "transverse": "N/m"})
        restraint = seat.longitudinal
        if isinstance(restraint, BackwallSeat) and (law := contact(bridge, seat, "longitudinal")):
            at = (*seat.path, "longitudinal", "backwall")
            yield from _scaled(law, at, factor, {"strength": "N", "stiffness": "N/m"})
            if restraint.backwall is None:
                (span,) = bridge.spans_at(seat.support)
                yield (*at, "height"), span.depth, "m"
                yield (*at, "width"), span.width / math.cos(seat.skew), "m"


_CHANGES = {"concrete": _concrete, "steel": _steel, "gap": _gaps, "soil": _soil}
