"""Where a linear method stops being valid, in damping, period or mass. Each reason ends with its remedy."""

from collections.abc import Iterator

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.alignment import alignment
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import frames
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import is_isolated, seats
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.isolation import LONGEST_PERIOD, MOST_DAMPING, SIZED_DAMPING
from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES, ModalCombination, has_missing_mass
from quakespan.structure.names import deck_displacements, support_group

EUROPEAN_LONGEST_PERIOD = 4.0  # s; Eurocode 8 and NTC define their spectra this far
SLIGHT_MASS = 0.01  # the share that may lie in modes beyond the end of a spectrum
LEAST_SHARE_OF_MULTIMODE = 0.85  # of what the uniform-load or single-mode method gives at a support
SLIGHT_FORCE = 0.1  # of a support's shear; a missed force this small adds under 1% to it if it is out of phase
_HISTORIES = "judge the bridge by response histories, with 'motions'"


def simplified_method_limits(bridge: Bridge, spectrum: Spectrum, results: dict[Direction, Result]) -> Iterator[str]:
    """Give the reasons why isolators or dampers are beyond what a linear analysis can stand for.

    `results` are those of the simplified isolation method in each direction, which gives the modes their damping.
    """
    has_dampers = any(seat.dampers for seat in seats(bridge) if seat.kind != "hinge")
    devices = " and ".join(name for name, has in (("isolators", is_isolated(bridge)), ("dampers", has_dampers)) if has)
    longest = EUROPEAN_LONGEST_PERIOD if isinstance(spectrum, EuropeanSpectrum) else LONGEST_PERIOD
    for direction, result in results.items():
        damping, period = result.attributes["damping"], result.attributes["period"]
        if damping > (MOST_DAMPING if has_dampers else SIZED_DAMPING) or period > longest:
            yield (
                f"the {devices} give {damping:.0%} damping at {period:.3g} s in the {direction} direction, and the "
                f"linear method holds up to {MOST_DAMPING:.0%} and {longest:g} s: {_HISTORIES}"
            )
    stations = [seat.station for seat in seats(bridge) if seat.dampers or (seat.bearings and seat.bearings.isolates)]
    undamped = [frame for frame in frames(bridge) if not any(frame[0] <= at <= frame[1] for at in stations)]
    if undamped and any(result.attributes["damping_factor"] > 1.05 for result in results.values()):
        yield f"the linear method spreads the damping of the {devices} over a frame that has none: {_HISTORIES}"


def spectrum_limits(spectrum: Spectrum, models: ModalCombination) -> Iterator[str]:
    """Give the reason, if modes with a notable mass have periods beyond the end of the spectrum."""
    if isinstance(spectrum, TabulatedSpectrum):
        end, remedy = spectrum.periods[-1], "extend the table in site.spectrum"
    elif isinstance(spectrum, EuropeanSpectrum):
        end, remedy = EUROPEAN_LONGEST_PERIOD, _HISTORIES
    else:
        return
    for modes in models.results:
        beyond = np.where(modes["period"][:, None] > end, modes["mass_ratio"][:, :2], 0.0)
        if beyond.sum(0).max() > SLIGHT_MASS:
            period = modes["period"][beyond.max(1).argmax()]
            yield f"the spectrum ends at {end:g} s, and the bridge has a mode of {period:.3g} s: {remedy}"
            return


def two_way_restrainers(bridge: Bridge, modes: Result) -> Iterator[str]:
    """Give the reason, if this is an early archive in which an abutment's restrainers push as well as pull.

    Such an archive is known by its lack of the missing mass.
    """
    taut = any(path.endswith("/restrainers/stiffness") and value > 0 for path, value in modes.data.items())
    if taut and len(frames(bridge)) == 1 and not has_missing_mass(modes):
        yield "this archive's restrainers resist in both senses, which understates displacements: run the bridge again"


def one_mode_limits(
    response: Response, spectrum: Spectrum, static: ModalCombination, modal: ModalCombination
) -> dict[str, str]:
    """Find the supports that the uniform-load or single-mode method understates, each with the reason.

    It is held against the modes of the same model. No share of the whole mass would do as a test: a pier under
    bearings has little of it, and a mode of its own.
    """
    bridge = response.bridge
    shears = {path: each.name for each in bridge.supports for path in _shear_paths(response, each)}
    displacements = {path: each.name for each in bridge.supports for path in deck_displacements(each)}
    reasons = {}
    for direction in DIRECTIONS:
        # A value is ignored below the `notable` share of the largest of its kind.
        for quantity, supports, notable in (("displacement", displacements, 0.5), ("shear", shears, 0.05)):
            multimode = {path: _horizontal_peak(modal, spectrum, direction, path) for path in supports}
            least = max(notable * max(multimode.values()), 1e-4)
            for path, name in supports.items():
                if multimode[path] <= least:
                    continue
                share = _horizontal_peak(static, spectrum, direction, path) / multimode[path]
                if share < LEAST_SHARE_OF_MULTIMODE:
                    reasons[name] = (
                        f"one shape misses too much of the mass, so the {bridge.criteria.method} method gives "
                        f"{name} {share:.0%} of the {direction} {quantity} that the modes do: "
                        "set criteria.method to multimode"
                    )
    return reasons


def lacks_mass(response: Response, spectrum: Spectrum, models: ModalCombination, support: Abutment | Bent) -> bool:
    """Tell whether the mass that the modes miss could matter to a support's forces, in an archive that lacks it."""
    if any(
        seat.support is support and seat.kind == "abutment" and seat.restraint(direction) == "fixed"
        for seat in seats(response.bridge)
        for direction in DIRECTIONS
    ):
        return True  # the deck's end is held, so its mass is in no mode
    places = np.array([(place.x, place.y) for place in alignment(response.bridge)])
    nearest = np.linalg.norm(response.result("model")["coordinates"][:, None, :2] - places, axis=2).argmin(1)
    own = nearest == response.bridge.index_of(support)
    for modes in models.results:
        acceleration = GRAVITY * float(spectrum(np.linspace(0, modes["period"][-1], 20)).max())
        for axis, direction in enumerate(DIRECTIONS):
            counted = modes["participation"][:, axis] @ modes["nodes/displacement"][:, own, axis]
            missed = acceleration * abs(float(modes["nodes/mass"][own, axis] @ (1 - counted)))
            shear = sum(_horizontal_peak(models, spectrum, direction, path) for path in _shear_paths(response, support))
            if shear > 1.0 and missed > SLIGHT_FORCE * shear:  # a free seat takes none of either
                return True
    return False


def _shear_paths(response: Response, support: Abutment | Bent) -> list[str]:
    if isinstance(support, Abutment):
        return [f"{support_group(support.name)}/reaction"]
    return [f"{column.paths['base']}/force" for column in response.columns(support)]


def _horizontal_peak(models: ModalCombination, spectrum: Spectrum, excitation: Direction, path: str) -> float:
    return float(np.hypot(*models.peak(path, spectrum, EXCITATION_ANGLES[excitation])[:2]))
