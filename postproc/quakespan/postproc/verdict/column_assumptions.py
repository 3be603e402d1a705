"""What the model assumes of columns that change along their height."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.section_variants import can_taper


def column_assumptions(bridge: Bridge) -> Iterator[str]:
    """State, in sentences, what is assumed of each bent's cut-offs, flares and two-way hinges."""
    for bent in bridge.bents:
        columns = bent.columns
        if any(cutoff.development is None for cutoff in columns.cutoffs):
            yield f"The bars that stop in {bent.name} do not count over their last 30 diameters (cutoffs.development)."
        if flare := columns.flare:
            below = (bridge.sections[columns.tapers_to or name] for name in columns.sections)
            if not all(can_taper(section, bridge.sections[flare.section]) for section in below):
                yield f"The flare of {bent.name} changes its type of section, so it is taken as one step at its middle."
        if columns.two_way_hinge:
            yield f"The two-way hinges of {bent.name} are confined by their own hoops alone."
