"""The checks of the piles in a group, under the forces of their column's hinge."""

import numpy as np

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature
from quakespan.mechanics.section import CrossSection
from quakespan.postproc.check import NO_CAPACITY_RATIO, Comparison, Unavailable, governing
from quakespan.postproc.codes.shared.footing_loads import FootingLoads
from quakespan.postproc.codes.shared.member_inputs import required_inputs


def pile_force(loads: FootingLoads) -> Comparison:
    """Check the most loaded pile in compression and in tension."""
    response, show = loads.response, loads.review.show
    limits = required_inputs(response, loads.bent, "footing.piles", "compression", "tension")
    if loads.is_analysed:
        reactions = loads.balanced_pile_forces().axial
        formula = "R from the piles on p-y springs, at the worst angle in plan ≤ the pile's resistance"
    elif min(loads.grid()["rows"], loads.grid()["per_row"]) < 2:
        raise Unavailable("a single line of piles bends to resist the moment, which is not checked")
    else:
        reactions = loads.grid_reactions()
        formula = "R = P/N ± My x/Σx² ± Mx y/Σy², at the worst angle in plan ≤ the pile's resistance"
    demands = (float(reactions.max()), max(-float(reactions.min()), 0.0))
    worked = f"{show(demands[0], 'force')} in compression and {show(demands[1], 'force')} in tension"
    comparisons = (
        Comparison(demand, limit, "force", formula, worked).met_by(response.key(loads.bent, "footing", "piles", key))
        for key, demand, limit in zip(("compression", "tension"), demands, limits, strict=True)
    )
    return governing(*comparisons)


def pile_flexure(loads: FootingLoads) -> Comparison:
    """Check that every pile stays below its nominal moment at its own axial load, and that the soil holds the group.

    A pile that is not round takes the sum of its ratios in the two directions.
    """
    assert loads.piles is not None
    show, name = loads.review.show, loads.piles.section
    section = loads.pile_analysis().section.section
    if section is None:
        raise Unavailable(f"sections.{name} is elastic: describe its materials")
    forces = loads.pile_forces()
    if forces.deflection.max() > 1:
        worked = "the piles' heads deflect by over 0.3 D before the group reaches the column's forces"
        comparison = Comparison(1.0, 0.0, "ratio", "the soil resists the column's shear", worked)
        return comparison.remedied_by(loads.foundation_key())
    forces = loads.balanced_pile_forces()
    strengths = np.stack([_nominal_moments(section, forces.axial, direction) for direction in DIRECTIONS], axis=2)
    shares = np.abs(forces.moments) / np.maximum(strengths, 1e-9)[..., None]
    is_round = section.outline.round
    ratios = np.hypot(shares[:, :, 0], shares[:, :, 1]) if is_round else shares.sum(axis=2)
    case, pile, node = np.unravel_index(ratios.argmax(), ratios.shape)
    moments = " and ".join(show(abs(each), "moment") for each in forces.moments[case, pile, :, node].tolist())
    axial, (x, y, _) = float(forces.axial[case, pile]), forces.heads[pile].tolist()
    worked = (
        f"the pile at {show(x, 'length')}, {show(y, 'length')}, {'below ground' if node else 'at its head'}, with "
        f"{show(abs(axial), 'force')} of {'compression' if axial >= 0 else 'tension'}: M = {moments}; "
        f"Mne = {' and '.join(show(each, 'moment') for each in strengths[case, pile].tolist())}"
    )
    formula = "√(Ml² + Mt²)/Mne ≤ 1" if is_round else "Ml/Mne,l + Mt/Mne,t ≤ 1"
    note = "Any pile may be in the leading row. The piles' shear and their anchorage in the cap are not checked."
    ratio = min(float(ratios.max()), NO_CAPACITY_RATIO)
    comparison = Comparison(ratio, 1.0, "ratio", f"{formula}, on p-y springs at the worst angle in plan", worked, note)
    return comparison.remedied_by(f"sections.{name}")


def _nominal_moments(section: CrossSection, axial_loads: Array, direction: Direction) -> Array:
    """Give the nominal moment at many axial loads by chords between five, and 0 where the section cannot bear one."""

    def strength(load: float) -> float:
        try:
            return moment_curvature(section, load, direction).nominal_moment
        except AxialLoadError:
            return 0.0

    grid = np.linspace(axial_loads.min(), axial_loads.max(), 5)
    return np.asarray(np.interp(axial_loads, grid, [strength(load) for load in grid.tolist()]))
