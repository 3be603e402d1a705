"""Laboratory columns as lone piers, and the rules for which of them count."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.inputs.files import file_error, read_text
from quakespan.mechanics.materials import Array

SOURCE = "PEER Structural Performance Database (Berry, Parrish and Eberhard), with drifts from the ACI 369 database"
_TOKEN_LOAD = 1e3  # N; a lone pier needs some weight, to have a mass
_MOST_DISAGREEMENT = 0.1
_DISAGREEING = "two peak moments in the database that differ by over 10%"


@dataclass(frozen=True)
class Specimen:
    """One tested spiral column: a row of the laboratory table.

    `specimen[heading]` reads a number that must be there. Every setup is taken as its equivalent cantilever, as the
    database gives it.
    """

    cells: dict[str, str]
    file: Path
    line: int

    def optional_number(self, column: str) -> float | None:
        """Read the number under a heading, in the table's own unit, or None if the cell is empty."""
        text = self.text(column)
        try:
            return float(np.asarray_chkfinite(float(text))) if text else None
        except ValueError:
            raise file_error(self.file, f"'{text}' is not a number", f"correct {column}", self.line) from None

    def __getitem__(self, column: str) -> float:
        if (value := self.optional_number(column)) is None:
            raise file_error(self.file, f"{column} is empty", "fill it in", self.line)
        return value

    def text(self, column: str) -> str:
        """Read the text under a heading."""
        if self.cells.get(column) is None:
            raise file_error(
                self.file, f"the column '{column}' is missing", "see docs/validation.md, under 'Running it'", self.line
            )
        return self.cells[column].strip()

    @property
    def name(self) -> str:
        """Its number in the database, with its authors and their name for it."""
        return f"{self.text('peer_id')} {self.text('specimen')}"

    @property
    def study(self) -> str:
        """The first author of its test programme. Tests of one programme are not independent."""
        return self.text("specimen").replace(",", " ").split()[0]

    @property
    def history(self) -> Path | None:
        """The file of its measured force and displacement, if there is one."""
        return self.file.parent / self.text("history_file") if self.text("history_file") else None

    @property
    def lost_strength(self) -> bool:
        """Whether its measured history lost a fifth of its peak moment."""
        return self.cells.get("lost_20pct", "").strip() == "yes"

    @property
    def length(self) -> float:
        """The height of its equivalent cantilever, in m."""
        return self["length_mm"] / 1e3

    @property
    def fails_in_flexure(self) -> bool:
        """Whether the database classes its failure as flexural."""
        return self.text("failure_mode") == "flexure"

    @property
    def measured_at_the_top(self) -> bool:
        """Whether its displacement was measured at the cantilever's full height."""
        return self["length_measured_mm"] == self["length_mm"]

    @property
    def category(self) -> str:
        """Its group in the statistics of stiffness: over the Guide's limit on axial load, squat, or neither."""
        area = math.pi / 4 * self["diameter_mm"] ** 2
        if 1e3 * self["axial_load_kn"] > 0.2 * self["fc_mpa"] * area:
            return "loaded over 0.2 f'c Ag"
        return "under 4 diameters high" if self["length_mm"] < 4 * self["diameter_mm"] else "slender and lightly loaded"

    @property
    def stopped_at_its_drift(self) -> bool:
        """Whether the test ended within 5% of its reported drift capacity.

        Then it may never have lost its strength, and that drift is only a lower bound on its capacity.
        """
        furthest = self.optional_number("history_max_disp_mm") or math.inf
        return self["drift_at_80pct_strength_pct"] / 100 * self["length_mm"] > 0.95 * furthest

    @property
    def _moments_disagree(self) -> bool:
        printed = self.optional_number("peak_moment_knm")
        recomputed = self.optional_number("history_peak_moment_knm")
        return bool(printed and recomputed and abs(recomputed / printed - 1) > _MOST_DISAGREEMENT)

    @property
    def exclusion_reason(self) -> str:
        """Why this test is left out of the comparison, or "" if it counts. No rule looks at a computed result."""
        reasons = {
            "a square section around a round core": self.text("section") == "square",
            "axial tension, which a lone pier cannot be given": self["axial_load_kn"] < 0,
            "no spiral, so that its shear and displacement are not checked": not self["spiral_diameter_mm"],
            _DISAGREEING: self._moments_disagree,
        }
        return next((reason for reason, applies in reasons.items() if applies), "")

    def base_moment(self, force: Array, displacement: Array) -> Array:
        """Compute the base moment from the reported force, with P-delta as the test applied its axial load. In SI."""
        case = self["pdelta_case"]
        bottom = self["length_bottom_mm"] / 1e3
        if case not in (1, 2, 3):
            raise file_error(self.file, f"there is no P-delta case {case:g}", "give 1, 2 or 3", self.line)
        share = {1: 0.0, 2: 1.0, 3: bottom / (self.length + bottom)}[int(case)]
        return force * self.length + share * 1e3 * self["axial_load_kn"] * displacement

    def description(self) -> dict[str, Any]:
        """Describe the specimen as a lone pier, with its measured strengths as both specified and expected."""

        def steel(column: str) -> dict[str, str]:
            return {"type": "rebar", "fy": f"{self[column]} MPa", "fye": f"{self[column]} MPa"}

        strength = f"{self['fc_mpa']} MPa"
        tensile = self.optional_number("fu_mpa")
        columns = {"section": "column", "height": f"{self['length_mm']} mm"}
        weight = f"{max(1e3 * self['axial_load_kn'], _TOKEN_LOAD)} N"
        return {
            "name": self.name,
            "site": {"as": 0.4, "sds": 1.0, "sd1": 0.6},  # any of category D: only the code's capacities are used
            "materials": {
                "concrete": {"type": "concrete", "fc": strength, "fce": strength},
                "bars": {**steel("fy_mpa"), **({"fue": f"{tensile} MPa"} if tensile else {})},
                "hoops": steel("fyh_mpa"),
            },
            "sections": {"column": self._section()},
            "supports": [{"type": "bent", "name": "Pier", "columns": columns, "weight": weight}],
            "codes": [],
        }

    def _section(self) -> dict[str, Any]:
        """Describe its section. An octagon is its inscribed circle."""
        wire = self["spiral_diameter_mm"]
        spiral = {"type": "spiral", "size": f"{wire} mm", "spacing": f"{self['spiral_spacing_mm']} mm"}
        return {
            "type": "circular",
            "diameter": f"{self['diameter_mm']} mm",
            "concrete": "concrete",
            "cover": f"{self['cover_to_spiral_centre_mm'] - wire / 2:.2f} mm",
            "bars": {"count": int(self["bar_count"]), "size": f"{self['bar_diameter_mm']} mm", "steel": "bars"},
            "transverse": {**spiral, "steel": "hoops"},
        }


class RectangularSpecimen(Specimen):
    """One tested rectangular column."""

    @property
    def history(self) -> Path | None:
        """The file of its measured force and displacement, if there is one."""
        return self.file.parent / "histories" / self.text("history_file") if self.text("history_file") else None

    @property
    def exclusion_reason(self) -> str:
        """Why this test is left out of the comparison, or "" if it counts. No rule looks at a computed result."""
        reasons = {
            "a lap splice": bool(self["splice_length_mm"]),
            "no yield strength of its ties": not self.optional_number("fyh_mpa"),
            _DISAGREEING: self._moments_disagree,
        }
        return next((reason for reason, applies in reasons.items() if applies), "")

    def base_moment(self, force: Array, displacement: Array) -> Array:
        """Compute the base moment from the reported force, with P-delta as the test applied its axial load. In SI."""
        case, load = self["pdelta_case"], 1e3 * self["axial_load_kn"]
        top, bottom = self["length_top_mm"] / 1e3, self["length_bottom_mm"] / 1e3
        at_load = displacement * (self.length + top) / (self["length_measured_mm"] / 1e3)
        if case == 1:
            return force * self.length
        if case == 3:
            force = force - load * np.sin(np.arctan(at_load / (self.length + bottom + top)))
        elif case == 4:
            force = force + load * displacement / top
        return force * self.length + load * at_load

    def _section(self) -> dict[str, Any]:
        """Describe its section, with bars of one size that have the same area, and as many legs either way."""
        count, corner = int(self["bar_count"]), self["corner_bar_mm"]
        between = self.optional_number("intermediate_bar_mm") or corner
        size = math.sqrt((4 * corner**2 + (count - 4) * between**2) / count)
        per_face = {
            "width": 2 + int(self["intermediate_per_end_face"]),
            "depth": 2 + int(self["intermediate_per_side_face"]),
        }
        adds_up = 2 * sum(per_face.values()) - 4 == count
        legs = max(round(self.optional_number("shear_legs") or 2), 2)
        ties = {"type": "tie", "size": f"{self['tie_diameter_mm']} mm", "spacing": f"{self['tie_spacing_mm']} mm"}
        return {
            "type": "rectangular",
            "width": f"{self['width_mm']} mm",
            "depth": f"{self['depth_mm']} mm",
            "concrete": "concrete",
            "cover": f"{self['cover_end_mm']} mm",
            "bars": {
                **({"per_face": per_face} if adds_up else {"count": count}),
                "size": f"{size:.2f} mm",
                "steel": "bars",
            },
            "transverse": {**ties, "steel": "hoops", "legs": {"longitudinal": legs, "transverse": legs}},
        }


def _read_rows(file: Path) -> list[tuple[dict[str, str], int]]:
    """Read a laboratory table: each row's cells, and its line."""
    reader = csv.DictReader(read_text(file, megabytes=5).splitlines())
    if not (rows := [(cells, reader.line_num) for cells in reader]):
        raise file_error(file, "this table holds no test", "see docs/validation.md, under 'Running it'")
    return rows


def read_specimens(data: Path) -> list[Specimen]:
    """Read the spiral columns from the folder of measurements, with their further measures where it has those."""
    file, further = data / "columns" / "spiral.csv", data / "spiral-histories" / "measures.csv"
    measures = {cells.get("peer_id"): cells for cells, _ in _read_rows(further)} if further.exists() else {}
    specimens = []
    for cells, line in _read_rows(file):
        own = dict(measures.get(cells.get("peer_id"), {}))
        name = own.pop("history_file", "")
        if name and not cells.get("history_file"):
            own["history_file"] = str((further.parent / "histories" / name).absolute())
        specimens.append(Specimen({**cells, **own}, file, line))
    return specimens


def read_rectangular_specimens(data: Path) -> list[Specimen]:
    """Read the rectangular columns from the folder of measurements."""
    file = data / "rectangular-columns" / "rectangular.csv"
    return [RectangularSpecimen(cells, file, line) for cells, line in _read_rows(file)]
