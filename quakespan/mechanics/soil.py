"""Soil springs for piles: p-y, t-z and tip curves from a layered profile. Depths are from the ground surface."""

import math
from itertools import accumulate

import numpy as np

from quakespan.bridge.keys.soils import Layer, Soil
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array

WATER = 1000 * GRAVITY  # its unit weight


def layer_at(soil: Soil, depth: float) -> Layer:
    """Return the layer at a depth. Below the profile, that is the last one."""
    bottoms = accumulate(layer.thickness for layer in soil.layers)
    return next((layer for layer, bottom in zip(soil.layers, bottoms, strict=True) if depth < bottom), soil.layers[-1])


def stresses(soil: Soil, depth: float) -> tuple[float, float]:
    """Return the total and the effective vertical stress at a depth."""
    total, top = 0.0, 0.0
    for layer in soil.layers:
        total += layer.unit_weight * min(max(depth - top, 0.0), layer.thickness)
        top += layer.thickness
    return total, total - (0.0 if soil.water_table is None else WATER * max(depth - soil.water_table, 0.0))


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


def lateral_resistance(soil: Soil, depth: float, diameter: float, y: Array) -> Array:
    """Return the p-y curve: the soil's lateral force per length of pile, at each deflection `y`.

    It is that of API sand, Matlock's soft clay, or Welch and Reese's stiff clay; or linear, if the layer has a modulus.
    """
    layer = layer_at(soil, depth)
    _, stress = stresses(soil, depth)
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


def skin_friction(soil: Soil, depth: float, diameter: float, z: Array) -> Array:
    """Return the t-z curve: the skin friction per length of pile, at each settlement `z`.

    Linear soil has none, and its pile rests on its tip.
    """
    layer = layer_at(soil, depth)
    _, stress = stresses(soil, depth)
    if layer.friction_angle:
        peak = 0.8 * stress * math.tan(layer.friction_angle - math.radians(5))
        return np.asarray(math.pi * diameter * peak * np.minimum(z / 0.0025, 1.0))
    if not layer.su:
        return 0 * z
    ratio = layer.su / stress
    adhesion = min(0.5 * ratio ** (-0.5 if ratio <= 1 else -0.25), 1.0)
    share = np.interp(z / diameter, (0, 0.0016, 0.0031, 0.0057, 0.008, 0.010), (0, 0.3, 0.5, 0.75, 0.9, 1.0))
    return np.asarray(math.pi * diameter * adhesion * layer.su * share)


def tip_resistance(soil: Soil, depth: float, diameter: float, z: Array) -> Array | None:
    """Return the Q-z curve: the force on a closed or plugged tip, at each settlement `z`.

    It is None in linear soil, where the tip is taken as rigid.
    """
    layer = layer_at(soil, depth - 1e-6)
    _, stress = stresses(soil, depth)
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
