"""What a code states about connections, bearings, keys and abutments."""

from typing import ClassVar

from quakespan.bridge.keys.members import StemWall
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.elastic import Elastic


class ConnectionRules:
    connection_r: ClassVar[float] = 1.0  # that divides the elastic force on a seat
    key_overstrength: ClassVar[float] = 1.5  # of a key that fuses
    pile_share: ClassVar[float] = 1.0  # of an abutment's piles, that such a key may load
    needs_restrainers: ClassVar[tuple[str, ...]] = ()  # the kinds of seat that must have them
    bearing_factor: ClassVar[float] = 1.0  # on the force through a bearing that moves
    bearing_doubt: ClassVar[str] = ""  # what is unconfirmed about that force
    halves_wall_loads: ClassVar[bool] = False  # whether the fill's thrust or the wall's inertia is halved
    wall_note: ClassVar[str] = ""  # what the check of an abutment's wall leaves to the user

    def travel_rule(self, limit: TravelLimit) -> TravelRule:
        return TravelRule()

    def least_travel(self, limit: TravelLimit) -> float:
        """The seismic movement that the code takes where the linear analysis gives less."""
        return 0.0

    def other_earthquakes(self) -> list[Elastic]:
        """The analyses whose forces a connection must carry, besides the main one's."""
        return []

    def wall_shaking(self, wall: StemWall) -> tuple[float, str]:
        """The default kh of an abutment's wall over the ground's peak acceleration, and the reason for it."""
        return 1.0, "the ground's peak acceleration"
