"""Which variants a bridge needs: the further conditions in which all its analyses and checks are repeated.

To add one, give `Condition` a field and `CONDITIONS` a name, and list a function in `_FINDERS`.
"""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.foundations import all_foundations
from quakespan.bridge.seats import seats
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.inputs.errors import Fault
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.studies.run.extremes import service_extremes


def variants(bridge: Bridge, spectrum: Spectrum | None) -> list[str]:
    """List the names of a bridge's variants. Raise `InputError` if one lacks an input."""
    return [name for find in _FINDERS for name in find(bridge, spectrum)]


def _bearing_bounds(bridge: Bridge, spectrum: Spectrum | None) -> Iterator[str]:
    bounds = [seat.bearings.bounds for seat in seats(bridge) if seat.bearings]
    factors = [pair for each in bounds for pair in (each.qd, each.kd)]
    if any(lower != 1 for lower, _ in factors):
        yield "lower-bound"
    if any(upper != 1 for _, upper in factors):
        yield "upper-bound"


def _ground(bridge: Bridge, spectrum: Spectrum | None) -> Iterator[str]:
    foundations = all_foundations(bridge)
    soils = dict.fromkeys(getattr(each, "soil", None) for each in foundations)
    liquefying = [soil for soil in soils if soil and _liquefies(bridge, soil, spectrum)]  # each soil is checked
    if liquefying:
        yield "liquefied"
    if any(getattr(each, "scour", 0.0) for each in foundations):
        yield "scoured"
        if liquefying:
            yield "scoured-liquefied"


def _liquefies(bridge: Bridge, name: str, spectrum: Spectrum | None) -> bool:
    """Tell whether a soil liquefies. Raise `InputError` if it gives only part of what that needs."""
    soil = bridge.soils[name]
    has_blow_counts = any(layer.spt is not None for layer in soil.layers)
    if (soil.spreading and not has_blow_counts) or (has_blow_counts and soil.water_table is None):
        fix = "give 'water_table', and 'spt' for each layer of sand"
        raise bridge.source.error(Fault("this soil cannot be judged for liquefaction", fix, "soils", name))
    if not has_blow_counts:
        return False
    if not (spectrum and bridge.site.magnitude):
        fix = "give the site's spectrum and its 'magnitude'"
        raise bridge.source.error(Fault(f"liquefaction of soil '{name}' needs the earthquake", fix, "site"))
    return bool(LiquefactionHazard(spectrum.as_, bridge.site.magnitude).liquefied(soil))


_FINDERS = (
    service_extremes,
    _bearing_bounds,
    _ground,
)
