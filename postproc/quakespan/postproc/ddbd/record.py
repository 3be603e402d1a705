"""A displacement-based design as JSON, and as the tables that show its steps."""

from typing import Any

from quakespan.inputs.display import Display
from quakespan.inputs.units import GRAVITY
from quakespan.postproc.ddbd.forces import DesignForces
from quakespan.postproc.ddbd.spectrum import pier_damping


def forces_record(forces: DesignForces) -> dict[str, Any]:
    """Turn one direction's design forces into JSON."""
    if forces.solution is None:
        return {"displacement": 0.0, "damping": None, "period": None, "base_shear": None, "notes": forces.notes}
    solution = forces.solution
    system = solution.system
    frame = forces.frame
    supports: dict[str, dict[str, Any]] = {}
    for index, name in enumerate(frame.names):
        values = {
            "weight": frame.weights,
            "displacement": system.profile,
            "force": system.forces(frame),
            "shear": solution.shears,
            "reaction_with_higher_modes": None if frame.piers[index] else forces.reactions,
            "deck_moment": forces.deck_moments,
        }
        supports[name] = {key: float(array[index]) for key, array in values.items() if array is not None}
    for demand in forces.piers:
        pier = demand.pier
        supports[pier.name].update(
            shear=demand.shear,
            yield_displacement=pier.yield_displacement,
            hinge_length=pier.hinge_length,
            limits=pier.limits,
            ductility=demand.ductility,
            damping=pier_damping(demand.ductility),
            stability_index=demand.stability,
            column_moment=demand.column_moment,
        )
    scale, critical = frame.largest_scale(system.profile)
    return {
        "displacement": system.displacement,
        "damping": system.damping,
        "period": system.period,
        "base_shear": forces.base_shear,
        "base_shear_before_p_delta": system.base_shear,
        "effective_mass": system.mass,
        "stiffness": system.stiffness,
        "abutment_share": system.abutment_share,
        "critical": critical.name,
        "limit": critical.governing_limit if scale < 1.001 else None,
        "passes": solution.passes,
        "supports": supports,
        "in_range": not forces.out_of_range,
        "notes": forces.notes,
    }


def system_steps(record: dict[str, Any], show: Display) -> list[tuple[str, str]]:
    """List the steps from the critical pier to the base shear, each as its formula and its result."""
    if record["period"] is None:
        return []
    limit = f"{record['critical']}, by its {record['limit']} limit" if record["limit"] else "no pier reaches its limit"
    return [
        ("Critical pier", limit),
        ("Design displacement, Δd = Σ m Δ²/Σ m Δ", show(record["displacement"], "displacement")),
        ("Effective weight, g Σ m Δ/Δd", show(record["effective_mass"] * GRAVITY, "force")),
        ("Abutments' share of the shear, x", f"{record['abutment_share']:.3f}"),
        ("Damping, by work from ξ = 0.05 + 0.444 (μ − 1)/(π μ)", f"{record['damping']:.1%}"),
        ("Effective period, where Rξ Sd(Te) = Δd", f"{record['period']:.3f} s"),
        ("Effective stiffness, Ke = 4π² me/Te²", show(record["stiffness"], "stiffness")),
        ("Base shear, V = Ke Δd", show(record["base_shear_before_p_delta"], "force")),
        ("Design base shear, with 0.5 P Δ/H where θ > 0.10", show(record["base_shear"], "force")),
    ]


def support_table(record: dict[str, Any], show: Display) -> tuple[list[str], list[list[str]]]:
    """Tabulate a direction's results by support, as a header and rows. A column that no support has is left out."""
    columns = {
        "yield_displacement": ("Δy", "displacement"),
        "limit": ("Limit", "displacement"),
        "displacement": ("Δ", "displacement"),
        "ductility": ("μ", "ratio"),
        "force": ("Force", "force"),
        "shear": ("Shear", "force"),
        "stability_index": ("θ", "ratio"),
        "column_moment": ("Column M", "moment"),
        "reaction_with_higher_modes": ("With higher modes", "force"),
        "deck_moment": ("Deck M", "moment"),
    }
    rows = {
        name: {**values, "limit": min(values.get("limits", {}).values(), default=None)}
        for name, values in record.get("supports", {}).items()
    }
    used = {key: column for key, column in columns.items() if any(row.get(key) is not None for row in rows.values())}
    header = [f"{title} ({show.unit(kind)})" if show.unit(kind) else title for title, kind in used.values()]
    cells = [
        [name, *(show.number(row.get(key), kind) for key, (_, kind) in used.items())] for name, row in rows.items()
    ]
    return ["Support", *header], cells
