"""The foundations of a support, and of a whole bridge."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import column_foundations
from quakespan.bridge.keys.soils import Foundation
from quakespan.bridge.keys.supports import Abutment, Bent


def foundations_of(support: Abutment | Bent) -> list[Foundation]:
    """List an abutment's one foundation, or that of each of a bent's columns from right to left."""
    return column_foundations(support) if isinstance(support, Bent) else [support.foundation]


def all_foundations(bridge: Bridge) -> list[Foundation]:
    """List the foundation of every abutment and every column."""
    return [foundation for support in bridge.supports for foundation in foundations_of(support)]
