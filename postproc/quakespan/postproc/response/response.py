"""A bridge's demands and capacities as its archive holds them, before any code's rules are applied."""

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
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.spectra import formula_spectrum, tabulated
from quakespan.inputs.errors import key_text
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, SteelSection
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import NotApplicable, Unavailable, if_known
from quakespan.postproc.response.capacity import BentCapacity, bent_capacity, governing_capacity
from quakespan.postproc.response.column_groups import ColumnGroup, group_columns
from quakespan.postproc.response.column_zones import ColumnZone, column_zones
from quakespan.postproc.response.histories import HistoryPeaks, history_peaks
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES, ModalCombination, main_period
from quakespan.structure.bent_loads import column_loads
from quakespan.structure.column_loads import properties_at, weight_above
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.layout import lay_out
from quakespan.structure.members import Column, ColumnEnd, ColumnHinge
from quakespan.structure.names import deck_displacements
from quakespan.structure.structure import Structure

NO_SPECTRUM = "the site has no spectrum: give site.pga, ss, s1 and site_class, or site.as, sds and sd1"
DECK_IS_HELD = "an abutment holds the deck, so a longitudinal pushover of the bridge has no meaning"


class Response:
    """The results in one archive, as demands and capacities that belong to no code. Values are in N, m and s.

    Asking for what the archive lacks raises `Unavailable`, whose message says how to supply it.
    """

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.bridge = archive.bridge
        self.axes = support_axes(self.bridge)  # by support: the angle of its longitudinal axis from x
        self._results: dict[str, Result | None] = {}
        self._capacities: dict[str, list[BentCapacity]] = {}
        self._column_groups: dict[str, list[ColumnGroup]] = {}

    @cached_property
    def variants(self) -> dict[str, "Response"]:
        """The responses of the same bridge with its bearings at their bounds, or its soil liquefied, by name."""
        return {name: Response(self.archive.variant(name)) for name in self.archive.plan["variants"]}

    def stored(self, group: str) -> Result | None:
        """Read a group of the archive, whether or not its analysis finished. Return None if it is absent."""
        if group not in self._results:
            self._results[group] = self.archive.read(group, lambda path: path != "commands")
        return self._results[group]

    def result(self, group: str) -> Result:
        """Read a group of the archive whose analysis finished, or raise `Unavailable`."""
        result = self.stored(group)
        if result is not None and result.completed:
            return result
        analysis = group.partition("/")[0].partition("_")[0]
        if result is None:
            self.require_analysis(analysis)
        raise Unavailable(f"the {analysis} analysis did not finish")

    def require_analysis(self, analysis: str) -> None:
        """Raise `Unavailable` if the run left out this kind of analysis, such as `spectrum`."""
        if analysis not in self.archive.plan["analyses"]:
            raise Unavailable(f"the {analysis} analysis was not run: add it to --only")

    def key(self, support: Abutment | Bent, *path: str) -> str:
        """Write the full name of a key under a support in the description, for use in a message."""
        return key_text((*self.bridge.path_of(support), *path))

    @cached_property
    def spectrum(self) -> Spectrum | None:
        """The site's design spectrum, from its table or its parameters. None if the description gives neither."""
        return self.build_spectrum()

    def build_spectrum(self) -> Spectrum | None:
        """Work out `spectrum` afresh, reading the site's keys again."""
        if table := self.stored("site"):
            return tabulated(self.bridge.site, table["period"], table["acceleration_g"])
        return formula_spectrum(self.bridge.site)

    # Members and their dead loads

    @cached_property
    def structure(self) -> Structure:
        """The bridge laid out as members and links, as it was analysed."""
        return lay_out(self.bridge)

    def columns(self, bent: Bent) -> list[Column]:
        """List a bent's columns, from right to left."""
        return self.structure.supports[bent.name].columns

    def column_groups(self, bent: Bent) -> list[ColumnGroup]:
        """List the kinds of column in a bent. Without a finished gravity analysis, sections alone tell them apart."""
        if bent.name not in self._column_groups:
            loads = if_known(lambda: self._column_loads) or {}
            self._column_groups[bent.name] = group_columns(self.columns(bent), loads)
        return self._column_groups[bent.name]

    def dead_load(self, support: Abutment | Bent) -> float:
        """Give the dead load on an abutment's seat, or on all the column tops of a bent together."""
        return self.result("gravity").dead_load(support)

    def column_load(self, column: Column) -> float:
        """Give the dead load on the top of one column."""
        return self._column_loads[column.name]

    @cached_property
    def _column_loads(self) -> dict[str, float]:
        return column_loads(self.bridge, self.result("gravity").data)

    @cached_property
    def dead_load_state(self) -> DeadLoadState:
        """The bridge with the dead load on each column known. It holds no loads on seats."""
        return DeadLoadState(self.bridge, self._column_loads, {})

    # The zones and hinges along a column

    def zones(self, column: Column) -> list[ColumnZone]:
        """List a column's lengths of one section, from the base up."""
        return column_zones(self.dead_load_state, column)

    def weight_above(self, column: Column, height: float) -> float:
        """Give a column's own weight above a height."""
        return weight_above(self.dead_load_state, column, height)

    def hinge_properties(self, column: Column, hinge: ColumnHinge) -> ColumnProperties:
        """Give the stiffness and moment-curvature curves of a hinge's section, under the dead load at its height."""
        return properties_at(self.dead_load_state, column, hinge.section, hinge.height)

    # The section at each end of a column

    def properties(self, column: Column, end: ColumnEnd = "base") -> ColumnProperties:
        """Give the stiffness, weight and moment-curvature curves at a column's end, under the dead load on its top."""
        return self.dead_load_state.section(column, column.end_section(end))

    def section(self, column: Column, end: ColumnEnd = "base") -> CrossSection:
        """Give the cross-section at a column's end. An elastic section has no materials, and raises `Unavailable`."""
        return self.named_section(column.end_section(end))

    def named_section(self, name: str) -> CrossSection:
        """Give the cross-section of a zone or a hinge by its name. An elastic section raises `Unavailable`."""
        if isinstance(self.bridge.sections[name], ElasticSection):
            raise Unavailable(f"sections.{name} is elastic: describe its materials, as with 'type: circular'")
        return cross_section(self.bridge, name)

    def concrete(self, column: Column, end: ColumnEnd = "base") -> ConcreteSection:
        """Give the reinforced concrete section at a column's end.

        A steel tube raises `NotApplicable`, and a steel H or timber pile `Unavailable`.
        """
        if isinstance(section := self.section(column, end), ConcreteSection):
            return section
        if isinstance(section, SteelSection):
            raise NotApplicable("the column is a steel tube")
        raise Unavailable("the codes' rules for a steel H or timber pile are not built in")

    def hoops(self, column: Column, end: ColumnEnd = "base") -> Hoops:
        """Give the transverse reinforcement at a column's end, or raise `Unavailable` if none is described."""
        if hoops := self.concrete(column, end).hoops:
            return hoops
        raise Unavailable(f"give sections.{column.end_section(end)}.transverse")

    def curve(self, column: Column, direction: Direction = "longitudinal", end: ColumnEnd = "base") -> MomentCurvature:
        """Give the moment-curvature curve at a column's end, under the dead load on its top."""
        self.section(column, end)  # raises for an elastic section, which has no curve
        curve = self.properties(column, end).curve(direction)
        assert curve is not None
        return curve

    def require_strain_limits(self, bent: Bent) -> None:
        """Raise `Unavailable` unless the strain limits of all a bent's columns can be relied on.

        Without hoops, those of concrete are a guess. Those of a tube hold only over the range of the tests behind them.
        """
        for group in self.column_groups(bent):
            column = group.column
            # A column that can hinge nowhere above the ground is judged by the section at its base.
            for name in dict.fromkeys(hinge.section for hinge in column.hinges) or [column.end_section("base")]:
                section = self.named_section(name)
                if isinstance(section, SteelSection):
                    self._require_tested_tube(group, section)
                elif not isinstance(section, ConcreteSection):
                    raise Unavailable("the codes' strain limits for a steel H or timber pile are not built in")
                elif not section.hoops:
                    written = next((each.written for each in column.segments if name in (each.foot, each.head)), name)
                    raise Unavailable(f"give sections.{written}.transverse")

    def _require_tested_tube(self, group: ColumnGroup, section: SteelSection) -> None:
        effective_length = 2 * max(group.heights) / min(group.column.fixity.values())
        axial = self.column_load(group.column) / section.squash_load
        rigidity = section.modulus * min(section.inertias)
        slenderness = math.sqrt(section.squash_load / (math.pi**2 * rigidity)) * effective_length
        if axial > section.max_axial_ratio or slenderness > section.max_column_slenderness:
            raise Unavailable(
                f"the tube's limit on local buckling holds for P/Py ≤ {section.max_axial_ratio} and "
                f"λ ≤ {section.max_column_slenderness}; here they are {axial:.2f} and {slenderness:.2f}"
            )

    def stiffness(self, bent: Bent, direction: Direction) -> float:
        """Give a bent's lateral stiffness, with its foundation where that is flexible.

        For plain columns on a rigid foundation, it is that of the cracked columns over their clear heights.
        """
        if (pushed := self.stored(stiffness_group(bent.name, direction))) and pushed.completed:
            return float(pushed.attributes["stiffness"])
        if not bent.columns.is_plain:
            raise Unavailable("the analysis of the bent's stiffness did not finish")
        total = 0.0
        for column in self.columns(bent):
            section = self.properties(column)
            total += 3 * column.fixity[direction] ** 2 * section.modulus * section.inertia(direction) / column.height**3
        return total

    # Elastic response under the site's spectrum

    def period(self, direction: Direction, support: Abutment | Bent | None = None) -> float:
        """Give the period of the main mode in a direction: the bridge's, or the one that displaces `support` most."""
        return main_period(self.bridge, self.result("modal"), self.spectrum, direction, support)

    def elastic_displacement(self, support: Abutment | Bent, direction: Direction) -> float:
        """Give the deck's peak displacement in one of a support's own axes, under excitation in that axis alone."""
        angle = self.axes[support.name] + EXCITATION_ANGLES[direction]
        return max(float(self.elastic_peak(path, angle)[AXIS[direction]]) for path in deck_displacements(support))

    def elastic_peak(self, path: str, angle: float) -> Array:
        """Give a dataset's peak by CQC, under the site's spectrum applied at `angle` from x, with no code's rules."""
        if self.spectrum is None:
            raise Unavailable(NO_SPECTRUM)
        return self._modes.peak(path, self.spectrum, angle)

    @cached_property
    def _modes(self) -> ModalCombination:
        self.require_analysis("spectrum")
        results = [self.result("modal")]
        if self.stored("modal_closed"):
            results.append(self.result("modal_closed"))
        return ModalCombination(results)

    # Pushovers

    def pushover_groups(self, group: str) -> list[str]:
        """Name the archive's groups of one pushover, finished or not: one for each sense of push that was planned."""
        positive = self.stored(group)
        if positive is None or positive.attributes.get("symmetric", True):
            return [group]
        return [group, in_sense(group, "negative")]

    def pushovers(self, group: str) -> list[Result]:
        """Read one pushover in each sense. All must have finished, so that no pass can rest on one sense alone.

        A symmetric model has one only, in which each column stands for its mirror image too.
        """
        return [self.result(each) for each in self.pushover_groups(group)]

    def pushover_curves(self, group: str) -> list[Result]:
        """Read each sense of a pushover that took at least one step, whether or not it finished."""
        pushes = (self.stored(each) for each in self.pushover_groups(group))
        return [push for push in pushes if push and "displacement" in push.data]

    def held_modes(self, direction: Direction) -> list[int]:
        """List the indices of the modes that were not pushed, because an abutment holds the deck against them."""
        held = self.stored(held_group(direction))
        return [int(number) - 1 for number in held["mode"]] if held else []

    def deck_is_held(self, direction: Direction) -> bool:
        """Tell whether an abutment holds the deck against its main mode, so that the bridge was not pushed."""
        held = self.held_modes(direction)
        return bool(held) and self.result("modal_at_rest").dominant_mode(direction) in held

    def bent_pushovers(self, bent: Bent, direction: Direction) -> list[Result]:
        """Read the finished pushovers of a bent by itself, one for each sense."""
        return self.pushovers(bent_pushover_group(bent.name, direction))

    def bridge_pushovers(self, direction: Direction) -> list[Result]:
        """Read the finished pushovers of the whole bridge, one for each sense."""
        if self.deck_is_held(direction):
            raise Unavailable(DECK_IS_HELD)
        return self.pushovers(bridge_pushover_group(direction))

    def capacities(self, bent: Bent, direction: Direction) -> list[BentCapacity]:
        """Give a bent's capacity in each sense of push, in the order of `bent_pushovers`."""
        self.require_strain_limits(bent)
        group = bent_pushover_group(bent.name, direction)
        if group not in self._capacities:
            self._capacities[group] = [
                bent_capacity(push, self.columns(bent), self.dead_load_state, direction)
                for push in self.bent_pushovers(bent, direction)
            ]
        return self._capacities[group]

    def capacity(self, bent: Bent, direction: Direction) -> BentCapacity:
        """Give a bent's capacity in the sense of push that has the smaller displacement capacity."""
        return governing_capacity(self.capacities(bent, direction))

    def yield_displacement(self, bent: Bent, direction: Direction) -> float:
        """Give a bent's yield displacement in the sense that yields first, which need not be that of `capacity`."""
        yields_at = [each.yield_displacement for each in self.capacities(bent, direction) if each.yield_displacement]
        if not yields_at:
            raise Unavailable("the bent reaches its limit before any hinge yields")
        return min(yields_at)

    @cached_property
    def histories(self) -> list[HistoryPeaks]:
        """The peak responses of each response history analysis, in the order of the motions."""
        return [history_peaks(self.archive, motion) for motion in self.archive.plan["motions"]]

    @property
    def has_fragility(self) -> bool:
        """Whether the archive holds a fragility study."""
        return self.archive.read("fragility", lambda path: False) is not None
