"""Decks between two abutments, and a beam model in numpy that shares nothing with the package or the engine."""

import copy

import numpy as np
from scipy.linalg import eigh

from tests.support.helpers import SITE, G

E, UNIT_WEIGHT = 30e9, 25e3
MATERIALS = {
    "c": {"type": "concrete", "fc": "30 MPa", "Ec": "30 GPa", "unit_weight": "25 kN/m^3"},
    "steel": {"type": "steel", "fy": "345 MPa"},
}
PROPERTIES = {"area": "6 m^2", "i_vertical": "3 m^4", "i_lateral": "40 m^4", "j": "8 m^4", "centroid": "1.2 m"}
GIVEN = {"concrete": "c", "width": "10 m", "depth": "2 m", "weight": "180 kN/m", "properties": PROPERTIES}
SLAB = {"concrete": "c", "width": "8 m", "depth": "1 m", "superimposed": "20 kN/m", "shape": {"type": "slab"}}
PADS = {"type": "elastomeric", "count": 2, "stiffness": "2000 kN/m"}
_AXIAL, _BENDING = np.ix_([0, 3], [0, 3]), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
_HERMITE_STIFFNESS = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
_HERMITE_MASS = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]


def beam_bridge(spans, deck=GIVEN, ends=None, **changes):
    """A deck that is held longitudinally at its start only. Its piers are rigid, weightless props on soft bearings."""
    prop = {"type": "elastic", "E": "200 GPa", "area": "500 m^2", "inertia": "500 m^4", "j": "500 m^4"}
    slider = {**PADS, "stiffness": "1 kN/m"}
    pier = {"type": "bent", "columns": {"section": "prop", "height": "5 m"}, "bearings": slider, "transverse": "fixed"}
    abutment = {"type": "abutment", **(ends or {})}
    description = {
        "site": SITE,
        "materials": MATERIALS,
        "sections": {"prop": prop},
        "deck": {"spans": spans, **deck, **changes},
        "supports": [{**abutment, "longitudinal": "fixed"}, *[pier] * (len(spans) - 1), abutment],
        "model": {"p_delta": False, "deck_roll_mass": False},
        "codes": [],
    }
    return copy.deepcopy(description)


def continuous_slab(spans, width, depth, step=0.5):
    """The periods in vertical bending and the dead reactions of `SLAB` as a plane frame along its centroid.

    `width` and `depth` are functions of the distance from the start. The top is level, and the masses are consistent.
    """
    count = round(sum(spans) / step)
    stiffness, mass = np.zeros((2, 3 * count + 3, 3 * count + 3))
    for element in range(count):
        near, middle, far = (element + np.array([0, 0.5, 1])) * step
        rise = (depth(near) - depth(far)) / 2
        length, area = np.hypot(step, rise), width(middle) * depth(middle)
        scale = np.outer([1, length, 1, length], [1, length, 1, length])
        own_mass = (20e3 + UNIT_WEIGHT * area) * step / G
        k, m = np.zeros((2, 6, 6))
        k[_AXIAL] = E * area / length * np.array([[1, -1], [-1, 1]])
        k[_BENDING] = E * area * depth(middle) ** 2 / 12 / length**3 * scale * _HERMITE_STIFFNESS
        m[_AXIAL] = own_mass / 6 * np.array([[2, 1], [1, 2]])
        m[_BENDING] = own_mass / 420 * scale * _HERMITE_MASS
        turn = np.kron(np.eye(2), np.array([[step, rise, 0], [-rise, step, 0], [0, 0, length]]) / length)
        own = slice(3 * element, 3 * element + 6)
        stiffness[own, own] += turn.T @ k @ turn
        mass[own, own] += turn.T @ m @ turn
    load = -G * mass @ np.tile([0, 1, 0], count + 1)
    props = [3 * round(at / step) + 1 for at in np.cumsum([0, *spans])]
    free = np.setdiff1d(np.arange(len(load)), [0, *props])
    block = np.ix_(free, free)
    periods = 2 * np.pi / np.sqrt(eigh(stiffness[block], mass[block], subset_by_index=(0, 2))[0])
    deflection = np.linalg.solve(stiffness[block], load[free])
    return periods, stiffness[np.ix_(props, free)] @ deflection - load[props]


def periods_in(run, axis):
    """The periods of the modes whose largest movement is along x (0), y (1) or z (2), longest first."""
    modes = run["modal"]
    return modes["period"][np.abs(modes["nodes/displacement"]).max(1).argmax(1) == axis]


def dead_reactions(run):
    return [run.response.dead_load(support) for support in run.response.bridge.supports]
