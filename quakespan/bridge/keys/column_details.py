"""The keys of what changes along a column's height: its section, its bars and its hoops."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.bars import BarSize
from quakespan.bridge.keys.fields import Clearance, Count, Keys, Length, Name
from quakespan.inputs.errors import Fault


class Segment(Keys):
    """A length of a column that has a section of its own."""

    length: Length
    """The segment's length, measured vertically."""
    section: Name
    """The name of the segment's section, in `sections`. In a taper, it is the section at the segment's foot."""
    tapers_to: Name | None = None
    """The name of the section at the segment's head, of the same type. Default: no taper."""


class Flare(Keys):
    """A flare at the top of a column."""

    length: Length
    """The flare's length, down from the column's top."""
    section: Name
    """The name of the section at the top of the flare, in `sections`."""
    gap: Length | None = None
    """The gap that isolates the flare from the cap. Only the column's own section crosses it. Default: no gap."""

    @model_validator(mode="after")
    def _gap_is_thin(self) -> Self:
        if self.gap and self.gap > self.length / 4:
            raise Fault("the gap is over a quarter of the flare's length", "check both, and their units", "gap")
        return self


class Throat(Keys):
    """The reduced section of a two-way hinge."""

    section: Name
    """The name of the throat's section, in `sections`, with the bars that cross the gap."""
    gap: Length
    """The thickness of the gap around the throat."""


class TwoWayHinge(Keys):
    """The two-way hinges of a column: reduced sections at its ends, which take a small moment."""

    base: Throat | None = None
    """The hinge on the footing."""
    top: Throat | None = None
    """The hinge under the cap."""

    @model_validator(mode="after")
    def _has_an_end(self) -> Self:
        if not (self.base or self.top):
            raise Fault("a two-way hinge needs an end", "add 'base' or 'top', with a 'section' and a 'gap'")
        return self


class OtherHoops(Keys):
    """The hoops of a column outside its end zones."""

    spacing: Length
    """The spacing or pitch, centre to centre."""
    size: BarSize | None = None
    """The bar size. Default: that of the section's `transverse`."""
    bundle: Annotated[Count, Field(le=4)] | None = None
    """The number of bars bundled in each hoop. Default: that of the section's `transverse`."""


class HoopZones(Keys):
    """The zones at a column's ends that have the section's own hoops, and the hoops between those zones."""

    base: Clearance = 0.0
    """The length of the zone at the base. Default: 0."""
    top: Clearance = 0.0
    """The length of the zone at the top, with any flare. Default: 0."""
    between: OtherHoops
    """The hoops over the rest of the height."""

    @model_validator(mode="after")
    def _has_a_zone(self) -> Self:
        if not (self.base or self.top):
            raise Fault("there is no end zone", "add 'base' or 'top', the length that has the section's own hoops")
        return self


class Cutoff(Keys):
    """A level at which some of a column's main bars stop."""

    height: Length
    """The height of the bars' ends above the column's base."""
    remaining: Annotated[Count, Field(ge=4, le=limits.BARS)]
    """The number of bars of the outer ring that go on, evenly spaced, to the top of the segment or of the column."""
    development: Clearance | None = None
    """The length below their ends over which the stopped bars are not counted. Default: 30 bar diameters."""


class Splice(Keys):
    """A lap splice of all a column's main bars."""

    height: Clearance
    """The height of the lap's lower end above the column's base."""
    lap: Length
    """The length of the lap."""
