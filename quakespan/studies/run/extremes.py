"""The variants in which the deck has expanded or contracted in service."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import frames
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.inputs.errors import Fault


def service_extremes(bridge: Bridge, spectrum: Spectrum | None) -> Iterator[str]:
    """Name the extremes at which the deck differs from its length at setting. Raises `InputError`."""
    if bridge.movements is None:
        return
    points, lengths = bridge.movements.fixed_points, frames(bridge)
    within = (start <= round(at, 6) <= end + 1e-6 for at, (start, end) in zip(points or (), lengths, strict=False))
    if points and (len(points) != len(lengths) or not all(within)):
        fix = f"give {len(lengths)}, in order, each within its frame and measured from the first support"
        raise bridge.source.error(Fault("each frame has one point of no movement", fix, "movements", "fixed_points"))
    yield from (extreme for extreme, strain in bridge.movements.strains.items() if strain)
