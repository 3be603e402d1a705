"""The checks of liquefaction and lateral spreading."""

from functools import partial

from quakespan.bridge.foundations import foundations_of
from quakespan.bridge.geometry import foundation_path
from quakespan.bridge.keys.soils import Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.display import Display
from quakespan.inputs.errors import key_text
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.postproc.check import Comparison, Findings, Step, Unavailable
from quakespan.postproc.response.capacity import hinge_groups
from quakespan.postproc.response.response import Response
from quakespan.structure.members import Column
from quakespan.structure.names import support_group


def liquefaction(response: Response) -> LiquefactionHazard | None:
    """Give the earthquake that weakens the soil springs, or None unless this is a run with the soil liquefied."""
    if response.bridge.condition.liquefied and response.spectrum:
        return LiquefactionHazard(response.spectrum.as_, response.bridge.site.magnitude or 0.0)
    return None


def foundation_key(response: Response, column: Column, *keys: str) -> str:
    """Name a key of a column's foundation, for advice."""
    return key_text((*foundation_path(response.bridge, column.bent, column.number - 1), *keys))


def check_ground(response: Response, findings: Findings, clause: str) -> bool:
    """Record which soils liquefy, and check the supports in them.

    Return whether every support stands in soil that could be judged for liquefaction.
    """
    bridge = response.bridge
    show = Display(response.bridge.units)
    names = [getattr(each, "soil", None) for support in bridge.supports for each in foundations_of(support)]
    if not (response.spectrum and bridge.site.magnitude):
        return False
    shaking = LiquefactionHazard(response.spectrum.as_, bridge.site.magnitude)
    judged = set()
    for name in dict.fromkeys(filter(None, names)):
        soil = bridge.soils[name]
        if any(layer.type == "sand" and layer.spt is None for layer in soil.layers):
            findings.warnings.append(f"Soil {name} has sand with no blow count, which was taken not to liquefy.")
        else:
            judged.add(name)
        if not (slices := shaking.liquefied(soil)):
            findings.step(Step(clause, "liquefaction", "FS = CRR Kσ MSF/CSR < 1", "nothing liquefies"), name)
            continue
        depth, worst = min(slices, key=lambda each: each[1].safety)
        extent = f"from {show(slices[0][0], 'length')} to {show(slices[-1][0], 'length')}"
        worked = (
            f"liquefies {extent}; at {show(depth, 'length')}, FS = "
            f"{worst.resistance:.3f}/{worst.stress_ratio:.3f} = {worst.safety:.2f}"
        )
        findings.step(
            Step(clause, "liquefaction", "FS = CRR Kσ MSF/CSR < 1", worked, "the factor on liquefied springs"), name
        )
        findings.warnings.append(
            f"Soil {name} liquefies {extent}. Each check takes the worse of the runs with and without that."
        )
        for support in bridge.supports:
            in_it = [each for each in foundations_of(support) if getattr(each, "soil", None) == name]
            if any(isinstance(each, SpreadFooting) for each in in_it):
                findings.check("liquefaction", clause, support.name, None, _footing)
            if in_it and bridge.condition.liquefied and shaking.spread(soil, 0.0):
                findings.check(
                    "lateral-spreading", clause, support.name, "longitudinal", partial(_spreading, response, support)
                )
    return all(name in judged for name in names)


def _footing() -> Comparison:
    raise Unavailable(
        "the footing stands over soil that liquefies, and its bearing failure and settlement are not modelled"
    )


def _spreading(response: Response, support: Abutment | Bent) -> Comparison:
    if "pushover" not in response.archive.plan["analyses"]:
        raise Unavailable("the pushover analysis was not run: add it to --only")
    if (result := response.stored("spreading")) is None or not result.completed:
        raise Unavailable("the spreading analysis did not finish")
    show = Display(response.bridge.units)
    share = float(result["fraction"][-1])
    whole = result.attributes["ground_displacement"]
    formula = "no limit is passed under the ground's displacement"
    if result.attributes.get("limit_support") == support.name:
        reached = whole * float(result["fraction"][-2:].mean())
        worked = (
            f"{result.attributes['limit_at']} passes its limit at "
            f"{show(reached, 'displacement')} of {show(whole, 'displacement')}"
        )
        return Comparison(whole, reached, "displacement", formula, worked)
    if share < 1:
        raise Unavailable(
            f"the spreading analysis ended at {share:.0%}, when {result.attributes['limit_at']} passed its limit"
        )
    on_shafts = all(isinstance(each, Shaft) for each in foundations_of(support))
    if not (isinstance(support, Bent) and on_shafts and hinge_groups(result, support)):
        raise Unavailable("only a shaft is followed into the ground; this foundation was displaced with the surface")
    response.require_strain_limits(support)
    hinges = (name for name in result.data if name.startswith(f"{support_group(support.name)}/columns/"))
    used = max(float(result[name].max()) for name in hinges if name.endswith("/limit_ratio"))
    return Comparison(
        used, 1.0, "ratio", formula, f"{used:.0%} of the strain limit, under {show(whole, 'displacement')}"
    )
