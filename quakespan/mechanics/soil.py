"""Soil springs for piles: p-y, t-z and tip curves from a layered profile. Depths are from the ground before scour."""

import math
from itertools import accumulate

import numpy as np

from quakespan.bridge.keys.py_curves import PyCurve
from quakespan.bridge.keys.soils import Layer, Soil
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array

ATMOSPHERE = 101.3e3  # Pa
WATER = 1000 * GRAVITY  # its unit weight


def layer_at(soil: Soil, depth: float) -> Layer:
    """Return the layer at a depth. Below the profile, that is the last one."""
    bottoms = accumulate(layer.thickness for layer in soil.layers)
    return next((layer for layer, bottom in zip(soil.layers, bottoms, strict=True) if depth < bottom), soil.layers[-1])


def stresses(soil: Soil, depth: float, scour: float = 0.0) -> tuple[float, float]:
    """Return the total and the effective vertical stress at a depth, less those of any soil lost to `scour`."""
    total, top = 0.0, 0.0
    for layer in soil.layers:
        total += layer.unit_weight * min(max(depth - top, 0.0), layer.thickness)
        top += layer.thickness
    effective = total - (0.0 if soil.water_table is None else WATER * max(depth - soil.water_table, 0.0))
    if scour:
        lost_total, lost_effective = stresses(soil, scour)
        return total - lost_total, effective - lost_effective
    return total, effective


def rock_surface(soil: Soil, depth: float = 0.0) -> float | None:
    """Return the depth to the top of the rock at `depth`, or else of the next rock below. None if there is none."""
    top, surface = 0.0, None
    for layer in soil.layers:
        if layer.type != "rock":
            surface = None
        elif surface is None:
            surface = top
        top += layer.thickness
        if surface is not None and top > depth:
            break
    return surface


def sand_coefficients(friction: float) -> tuple[float, float, float]:
    """Return C1, C2 and C3 of the API p-y curve for sand, at a friction angle in rad."""
    beta = math.pi / 4 + friction / 2
    at_rest = 0.4
    active = math.tan(math.pi / 4 - friction / 2) ** 2
    tan = math.tan(beta)
    wedge = math.tan(beta - friction)
    half = math.tan(friction / 2)
    drag = math.tan(friction) * math.sin(beta)
    c1 = tan**2 * half / wedge + at_rest * (drag / (math.cos(friction / 2) * wedge) + tan * (drag - half))
    return c1, tan / wedge - active, active * (tan**8 - 1) + at_rest * math.tan(friction) * tan**4


def lateral_resistance(soil: Soil, depth: float, diameter: float, y: Array, scour: float = 0.0) -> Array:
    """Return the p-y curve: the soil's lateral force per length of pile, at each deflection `y`.

    It is the soil's tabulated curve, where the table covers the depth. Otherwise it is that of API sand, Matlock's soft
    clay, Welch and Reese's stiff clay or Reese's weak rock; or linear. After `scour`, a tabulated curve is at most the
    one that lay as far below the old surface.
    """
    curves = soil.curves
    if curves and curves[0].depth <= depth <= curves[-1].depth:
        return np.minimum(_tabulated(curves, depth, y), _tabulated(curves, depth - scour, y))
    layer = layer_at(soil, depth)
    if layer.type == "rock":
        return weak_rock_resistance(layer, depth - max(rock_surface(soil, depth) or 0.0, scour), diameter, y)
    _, stress = stresses(soil, depth, scour)
    depth -= scour
    cyclic = soil.loading == "cyclic"
    if layer.modulus:
        return layer.modulus * y
    if layer.friction_angle:
        c1, c2, c3 = sand_coefficients(layer.friction_angle)
        ultimate = min(c1 * depth + c2 * diameter, c3 * diameter) * stress
        ultimate *= 0.9 if cyclic else max(0.9, 3 - 0.8 * depth / diameter)
        subgrade = layer.subgrade or float(
            np.interp(math.degrees(layer.friction_angle), (25, 30, 35, 40), (5.4e6, 11e6, 22e6, 45e6))
        )
        return ultimate * np.tanh(subgrade * depth * y / ultimate)
    assert layer.su
    stiff = layer.type == "stiff-clay"
    ultimate = min((3 * layer.su + stress) * diameter + 0.5 * layer.su * depth, 9 * layer.su * diameter)
    relative = y / (2.5 * (layer.e50 or (0.005 if stiff else 0.01)) * diameter)
    # The curve starts with an infinite slope, so it begins with its chord to a tenth of y50.
    rising = 0.5 * np.maximum(relative, 0.1) ** (1 / 4 if stiff else 1 / 3) * np.minimum(relative / 0.1, 1.0)
    return np.asarray(ultimate * np.minimum(rising, 0.72 if cyclic else 1.0))


def _tabulated(curves: list[PyCurve], depth: float, y: Array) -> Array:
    """Interpolate in straight lines along the two nearest curves, and then between their depths."""
    place = float(np.interp(depth, [curve.depth for curve in curves], range(len(curves))))
    above, below = (
        np.interp(y, [0.0, *curve.y], [0.0, *curve.p]) for curve in (curves[int(place)], curves[math.ceil(place)])
    )
    return np.asarray(above + place % 1 * (below - above))


def weak_rock_resistance(rock: Layer, depth: float, diameter: float, y: Array) -> Array:
    """Return the p-y curve of weak rock by Reese (1997), at a depth below the rock's surface."""
    assert rock.qu and rock.modulus
    diameters = min(depth / diameter, 3.0)
    ultimate = (1 - 2 / 3 * rock.rqd / 100) * rock.qu * diameter * (1 + 1.4 * diameters)
    initial = (100 + 400 * diameters / 3) * rock.modulus * y
    return np.asarray(np.minimum(initial, ultimate * np.minimum(0.5 * (y / (rock.krm * diameter)) ** 0.25, 1.0)))


def skin_friction(soil: Soil, depth: float, diameter: float, z: Array, scour: float = 0.0) -> Array:
    """Return the t-z curve: the skin friction per length of pile, at each settlement `z`.

    Linear soil has none, and its pile rests on its tip.
    """
    layer = layer_at(soil, depth)
    _, stress = stresses(soil, depth, scour)
    if layer.friction_angle:
        peak = 0.8 * stress * math.tan(layer.friction_angle - math.radians(5))
        return np.asarray(math.pi * diameter * peak * np.minimum(z / 0.0025, 1.0))
    share = np.interp(z / diameter, (0, 0.0016, 0.0031, 0.0057, 0.008, 0.010), (0, 0.3, 0.5, 0.75, 0.9, 1.0))
    if layer.qu:  # the side of a socket, after Horvath and Kenney
        return np.asarray(math.pi * diameter * 0.65 * math.sqrt(ATMOSPHERE * layer.qu) * share)
    if not layer.su:
        return 0 * z
    ratio = layer.su / stress
    adhesion = min(0.5 * ratio ** (-0.5 if ratio <= 1 else -0.25), 1.0)
    return np.asarray(math.pi * diameter * adhesion * layer.su * share)


def tip_resistance(soil: Soil, depth: float, diameter: float, z: Array, scour: float = 0.0) -> Array | None:
    """Return the Q-z curve: the force on a closed or plugged tip, at each settlement `z`.

    It is None in linear soil, where the tip is taken as rigid.
    """
    layer = layer_at(soil, depth - 1e-6)
    _, stress = stresses(soil, depth, scour)
    if layer.friction_angle:
        degrees = math.degrees(layer.friction_angle)
        angles = (20, 25, 30, 35, 40)
        bearing = float(
            min(
                np.interp(degrees, angles, (8, 12, 20, 40, 50)) * stress,
                np.interp(degrees, angles, (1.9e6, 2.9e6, 4.8e6, 9.6e6, 12e6)),
            )
        )
    elif layer.su:
        bearing = 9 * layer.su
    elif layer.qu:
        bearing = 2.5 * layer.qu
    else:
        return None
    share = np.interp(z / diameter, (0, 0.002, 0.013, 0.042, 0.073, 0.10), (0, 0.25, 0.5, 0.75, 0.9, 1.0))
    return np.asarray(math.pi * diameter**2 / 4 * bearing * share)


def group_multiplier(rows: int, spacing_ratio: float) -> float:
    """Return the p-multiplier of a pile group, whose `spacing_ratio` is in diameters.

    It is the mean over the rows, since the load reverses and each outer row leads in turn.
    """
    by_row = [
        np.interp(spacing_ratio, (2, 3, 5, 8), row)
        for row in ((0.6, 0.8, 1, 1), (0.3, 0.4, 0.85, 1), (0.2, 0.3, 0.7, 1))
    ]
    return float(np.mean([by_row[min(row, 2)] for row in range(rows)]))
