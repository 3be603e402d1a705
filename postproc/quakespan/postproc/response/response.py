"""What an archive knows, free of any code. Asking for what it lacks raises `Unavailable`, with the cure."""

import math
from functools import cached_property

from quakespan.archive.layout import (
    Result,
    bent_pushover_group,
    bridge_pushover_group,
    held_group,
    in_sense,
    stiffness_group,
)
from quakespan.archive.reader import Archive
from quakespan.bridge.alignment import support_axes
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.geometry import fixity
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.hazard.shape import Spectrum
from quakespan.hazard.spectra import formula_spectrum, tabulated
from quakespan.inputs.errors import key_text
from quakespan.mechanics.column import ColumnProperties, bent_column
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, SteelSection
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import NotApplicable, Unavailable
from quakespan.postproc.response.capacity import Capacity, bent_capacity, governing_capacity
from quakespan.postproc.response.histories import HistoryPeaks, history_peaks
from quakespan.postproc.response.spectrum import SHAKING, correlated, main_period, peak
from quakespan.structure.names import deck_displacements

NO_SPECTRUM = "the site has no spectrum: give site.pga, ss, s1 and site_class, or site.as, sds and sd1"
DECK_IS_HELD = "an abutment holds the deck, so a longitudinal pushover of the bridge has no meaning"


class Response:
    def __init__(self, archive: Archive) -> None:
        self.archive, self.bridge = archive, archive.bridge
        self.axes = support_axes(self.bridge)
        self._results: dict[str, Result | None] = {}
        self._capacities: dict[str, list[Capacity]] = {}
        self._columns: dict[str, ColumnProperties] = {}

    @cached_property
    def variants(self) -> dict[str, "Response"]:
        """The same bridge with its bearings at their bounds, or its soil liquefied."""
        return {name: Response(self.archive.variant(name)) for name in self.archive.plan["variants"]}

    def stored(self, group: str) -> Result | None:
        """A group whether or not its analysis finished."""
        if group not in self._results:
            self._results[group] = self.archive.read(group, lambda path: path != "commands")
        return self._results[group]

    def result(self, group: str) -> Result:
        """A group whose analysis finished."""
        result, analysis = self.stored(group), group.partition("/")[0].partition("_")[0]
        if result is not None and result.completed:
            return result
        if result is None and analysis not in self.archive.plan["analyses"]:
            raise Unavailable(f"the {analysis} analysis was not run: add it to --only")
        raise Unavailable(f"the {analysis} analysis did not finish")

    def key(self, support: Abutment | Bent, *path: str) -> str:
        return key_text((*self.bridge.path_of(support), *path))

    @cached_property
    def spectrum(self) -> Spectrum | None:
        if table := self.stored("site"):
            return tabulated(self.bridge.site, table["period"], table["acceleration_g"])
        return formula_spectrum(self.bridge.site)

    # Sections

    def dead_load(self, support: Abutment | Bent) -> float:
        return self.result("gravity").dead_load(support)

    def column(self, bent: Bent) -> ColumnProperties:
        if bent.name not in self._columns:
            self._columns[bent.name] = bent_column(self.bridge, bent, self.dead_load(bent))
        return self._columns[bent.name]

    def section(self, bent: Bent) -> CrossSection:
        name = bent.columns.section
        if isinstance(self.bridge.sections[name], ElasticSection):
            raise Unavailable(f"sections.{name} is elastic: describe its materials, as with 'type: circular'")
        return cross_section(self.bridge, name)

    def concrete(self, bent: Bent) -> ConcreteSection:
        if isinstance(section := self.section(bent), ConcreteSection):
            return section
        raise NotApplicable("the column is a steel tube")

    def hoops(self, bent: Bent) -> Hoops:
        if hoops := self.concrete(bent).hoops:
            return hoops
        raise Unavailable(f"give sections.{bent.columns.section}.transverse")

    def curve(self, bent: Bent, direction: Direction = "longitudinal") -> MomentCurvature:
        """Under the dead load at the column's top."""
        self.section(bent)
        curve = self.column(bent).curve(direction)
        assert curve is not None
        return curve

    def require_strain_limits(self, bent: Bent) -> None:
        """Without hoops they are a guess, and a tube's hold only over the range of the tests behind them."""
        if not isinstance(section := self.section(bent), SteelSection):
            self.hoops(bent)
            return
        column, length = (
            self.column(bent),
            2 * max(bent.columns.heights) / min(fixity(self.bridge, bent, d) for d in SHAKING),
        )
        axial = column.axial_load / section.squash_load
        slenderness = math.sqrt(section.squash_load / (math.pi**2 * section.modulus * min(section.inertias))) * length
        if axial > section.most_axial_ratio or slenderness > section.most_column_slenderness:
            raise Unavailable(
                f"the tube's limit on local buckling holds for P/Py ≤ {section.most_axial_ratio} and "
                f"λ ≤ {section.most_column_slenderness}; here they are {axial:.2f} and {slenderness:.2f}"
            )

    def stiffness(self, bent: Bent, direction: Direction) -> float:
        """With its foundation, where that is flexible. Else that of its cracked columns over their clear heights."""
        if (pushed := self.stored(stiffness_group(bent.name, direction))) and pushed.completed:
            return float(pushed.attributes["stiffness"])
        column, ends = self.column(bent), fixity(self.bridge, bent, direction)
        return sum(
            3 * ends**2 * column.modulus * column.inertia(direction) / height**3 for height in bent.columns.heights
        )

    # Elastic response

    def period(self, direction: Direction, support: Abutment | Bent | None = None) -> float:
        return main_period(self.bridge, self.result("modal"), self.spectrum, direction, support)

    def elastic(self, path: str, angle: float) -> Array:
        """The peak of a response under shaking at `angle` from x, with the joints open or closed."""
        if self.spectrum is None:
            raise Unavailable(NO_SPECTRUM)
        if "spectrum" not in self.archive.plan["analyses"]:
            raise Unavailable("the spectrum analysis was not run: add it to --only")
        models = [self.result(group) for group in ("modal", "modal_closed")[: 1 + bool(self.stored("modal_closed"))]]
        return peak(correlated(models), self.spectrum, angle, path)

    def elastic_displacement(self, support: Abutment | Bent, direction: Direction) -> float:
        """Of the deck, along the support's own axis and under shaking along it."""
        angle = self.axes[support.name] + SHAKING[direction]
        return max(float(self.elastic(path, angle)[AXIS[direction]]) for path in deck_displacements(support))

    # Capacity

    def senses_held(self, group: str) -> list[str]:
        """The groups of one pushover, finished or not: one for each sense that was to be run."""
        is_alone = (plain := self.stored(group)) is None or plain.attributes.get("symmetric", True)
        return [group] if is_alone else [group, in_sense(group, "negative")]

    def pushovers(self, group: str) -> list[Result]:
        """One pushover in each sense, all finished, so that no pass can rest on one sense alone.

        A symmetric model has one only, in which each column stands for its mirror twin too.
        """
        return [self.result(each) for each in self.senses_held(group)]

    def pushover_curves(self, group: str) -> list[Result]:
        """Each sense that took a step, whether or not it finished."""
        pushes = (self.stored(each) for each in self.senses_held(group))
        return [push for push in pushes if push and "displacement" in push.data]

    def held_modes(self, direction: Direction) -> list[int]:
        """The indices of the modes that were not pushed, because an abutment holds the deck against them."""
        held = self.stored(held_group(direction))
        return [int(number) - 1 for number in held["mode"]] if held else []

    def deck_is_held(self, direction: Direction) -> bool:
        held = self.held_modes(direction)
        return bool(held) and self.result("modal_at_rest").dominant_mode(direction) in held

    def bent_pushovers(self, bent: Bent, direction: Direction) -> list[Result]:
        return self.pushovers(bent_pushover_group(bent.name, direction))

    def bridge_pushovers(self, direction: Direction) -> list[Result]:
        if self.deck_is_held(direction):
            raise Unavailable(DECK_IS_HELD)
        return self.pushovers(bridge_pushover_group(direction))

    def capacities(self, bent: Bent, direction: Direction) -> list[Capacity]:
        """In the order of `bent_pushovers`."""
        self.require_strain_limits(bent)
        if (group := bent_pushover_group(bent.name, direction)) not in self._capacities:
            pushes = self.bent_pushovers(bent, direction)
            self._capacities[group] = [bent_capacity(push, bent, self.column(bent), direction) for push in pushes]
        return self._capacities[group]

    def capacity(self, bent: Bent, direction: Direction) -> Capacity:
        """In the sense that has less displacement."""
        return governing_capacity(self.capacities(bent, direction))

    def yield_displacement(self, bent: Bent, direction: Direction) -> float:
        """In the sense that yields first, which need not be the sense of `capacity`."""
        if found := [each.yield_displacement for each in self.capacities(bent, direction) if each.yield_displacement]:
            return min(found)
        raise Unavailable("the bent reaches its limit before any hinge yields")

    @cached_property
    def histories(self) -> list[HistoryPeaks]:
        return [history_peaks(self.archive, motion) for motion in self.archive.plan["motions"]]
