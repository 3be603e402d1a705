"""The keys of the sections of steel H piles and timber piles."""

import re
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import AfterValidator, model_validator

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.fields import Keys, Length, Name
from quakespan.bridge.outline import Outline
from quakespan.bridge.polygon import PolygonOutline
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH

HP_SHAPES = {  # depth, flange width, and the thicknesses of flange and web, in inches
    "HP8x36": (8.02, 8.16, 0.445, 0.445),
    "HP10x42": (9.70, 10.1, 0.420, 0.415), "HP10x57": (9.99, 10.2, 0.565, 0.565),
    "HP12x53": (11.8, 12.0, 0.435, 0.435), "HP12x63": (11.9, 12.1, 0.515, 0.515),
    "HP12x74": (12.1, 12.2, 0.610, 0.605), "HP12x84": (12.3, 12.3, 0.685, 0.685),
    "HP14x73": (13.6, 14.6, 0.505, 0.505), "HP14x89": (13.8, 14.7, 0.615, 0.615),
    "HP14x102": (14.0, 14.8, 0.705, 0.705), "HP14x117": (14.2, 14.9, 0.805, 0.805),
}  # fmt: skip
_PLATE_KEYS = ("depth", "flange_width", "flange_thickness", "web_thickness")


def _rolled_shape(text: str) -> str:
    name = re.sub(r"[X×]", "x", text.upper().replace(" ", ""))
    if name not in HP_SHAPES:
        raise Fault(f"there is no shape '{text}'", f"give its sizes, or one of: {', '.join(HP_SHAPES)}")
    return name


class HPileSection(Keys):
    """The section of a steel H pile, by its name or by its plates."""

    type: Literal["h-pile"]
    """A steel H pile."""
    shape: Annotated[Name, AfterValidator(_rolled_shape)] | None = None
    """A rolled shape from HP8x36 to HP14x117, such as HP12x53, in place of the four sizes."""
    depth: Length | None = None
    """The overall depth, along the web."""
    flange_width: Length | None = None
    """The width of a flange."""
    flange_thickness: Length | None = None
    """The thickness of a flange."""
    web_thickness: Length | None = None
    """The thickness of the web. Default: that of a flange."""
    web: Direction = "longitudinal"
    """The direction in which the web runs, and so in which sway bends the strong axis. Default: longitudinal."""
    steel: Name
    """The name of its structural steel, in `materials`."""

    @property
    def plates(self) -> tuple[float, float, float, float]:
        """The depth, the flange width, and the thicknesses of the flange and of the web, in m."""
        if self.shape:
            depth, width, flange, web = (size * INCH for size in HP_SHAPES[self.shape])
            return depth, width, flange, web
        assert self.depth and self.flange_width and self.flange_thickness
        return self.depth, self.flange_width, self.flange_thickness, self.web_thickness or self.flange_thickness

    @property
    def outline(self) -> Outline:
        """The boundary of the steel, without fillets."""
        depth, width, flange, web = self.plates
        face, under, tip = depth / 2, depth / 2 - flange, width / 2
        half = np.array([(under, -web / 2), (under, -tip), (face, -tip), (face, tip), (under, tip), (under, web / 2)])
        rows = np.vstack([half, -half])
        return PolygonOutline.through(rows if self.web == "longitudinal" else rows[:, ::-1], "H")

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        if self.shape:
            self.forbid(*_PLATE_KEYS, why="a named shape")
        else:
            self.require(*_PLATE_KEYS[:3], why="an H pile with no 'shape'")
        depth, width, flange, web = self.plates
        if flange > depth / 4:
            raise Fault("the flanges leave no web", "check the thickness and its unit", "flange_thickness")
        if web > width / 2:
            raise Fault("the web leaves no flanges", "check the thickness and the width", "flange_width")
        return self


class TimberPileSection(Keys):
    """The section of a timber pile, round or sawn."""

    type: Literal["timber"]
    """A timber pile, round or sawn."""
    diameter: Length | None = None
    """The diameter of a round pile, where it bends most."""
    width: Length | None = None
    """The dimension of a sawn pile in the bridge's transverse direction."""
    depth: Length | None = None
    """The dimension of a sawn pile in the bridge's longitudinal direction. Default: its width."""
    timber: Name
    """The name of its timber, in `materials`."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        width = self.width or 0.0
        return Outline.circle(self.diameter) if self.diameter else Outline(self.depth or width, width, False)

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        if self.diameter:
            self.forbid("width", "depth", why="a round pile")
        else:
            self.require("width", why="a pile with no diameter")
        return self
