"""`design --method auto`: the least steel in the columns that passes the description's codes.

Cages are tried in order of their steel, each with its lightest hoops that will do. The search relies on two things:
that more hoops never fail a check that asks for hoops, and that more bars never fail one that asks for bars.
"""

from bisect import bisect_left
from collections import Counter
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.spans import STEEL_UNIT_WEIGHT
from quakespan.inputs.errors import Fault, InputError, KeyPath
from quakespan.inputs.units import GRAVITY
from quakespan.jobs.workers import Workers
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.design.search_space import LongitudinalSteel, SearchSpace, TransverseSteel
from quakespan.studies.design.trials import Trials
from quakespan.studies.run.changes import with_changes
from quakespan.studies.run.progress import Progress, ignore_progress

_NEED_MORE_HOOPS = {
    "shear", "restrained-shear", "wall-shear", "confinement", "transverse-spacing", "displacement-capacity",
    "ductility-capacity", "hinge-rotation", "performance-point", "pushover-capacity",
}  # fmt: skip
_NEED_MORE_BARS = {"flexure", "p-delta", "min-lateral-strength", "capacity-spectrum", "residual-displacement"}
Failures = frozenset[tuple[str, str]]  # each a code and a check's id
_UNUSABLE: Failures = frozenset({("analysis", "a section that cannot be built or analysed")})


def _fails_any(failures: Failures, ids: set[str]) -> bool:
    return any(id in ids for _, id in failures)


class _Search:
    """The search for one section's reinforcement, with the other sections as they are."""

    def __init__(self, bridge: Bridge, name: str, trials: Trials, progress: Progress) -> None:
        self.bridge = bridge
        self.name = name
        self.trials = trials
        self.progress = progress
        self.space = SearchSpace(bridge, name)
        self.other_bents = {bent.name for bent in bridge.bents if name not in bent.columns.sections}
        self.blocked: Counter[Failures] = Counter()  # how many cages each set of failures ruled out
        self.failures = cache(self._failures)
        self.screened = cache(self._screened)

    def _screened(self, cage: LongitudinalSteel, ties: TransverseSteel) -> Failures:
        """Find the detailing checks that this reinforcement fails, with no analysis."""
        try:
            failed = self.trials.screen(with_changes(self.bridge, self.space.changes(cage, ties)), self.name)
        except InputError:
            return _UNUSABLE
        return frozenset((check.code, check.id) for check in failed)

    def _failures(self, cage: LongitudinalSteel, ties: TransverseSteel) -> Failures:
        """Find the checks that this reinforcement fails, by a run."""
        self.progress(self.trials.runs, self.trials.runs + 1, f"Trying {cage.count} × {cage.bar.label} in {self.name}")
        try:
            summary = self.trials.run(with_changes(self.bridge, self.space.changes(cage, ties)))
        except InputError:
            return _UNUSABLE
        failing = (c for c in summary["checks"] if c["status"] == "fail" and c["support"] not in self.other_bents)
        # Whether histories were run is no fault of a section's.
        failed = frozenset((check["code"], check["id"]) for check in failing if check["id"] != "analysis-method")
        return _UNUSABLE if summary["status"] == "incomplete" else failed

    def _hoops_within(self, cage: LongitudinalSteel, budget: float) -> list[TransverseSteel]:
        """List the hoops that meet the detailing within a budget of steel, lightest first."""
        affordable = [ties for ties in self.space.ties if self.space.steel_volume(cage, ties) < budget]
        if not affordable:
            return []
        with_heaviest = self.screened(cage, affordable[-1])
        passing = []
        if all(id in _NEED_MORE_HOOPS for _, id in with_heaviest):
            passing = [ties for ties in affordable if not self.screened(cage, ties)]
        if not passing:
            self.blocked[with_heaviest] += 1
        return sorted(passing, key=lambda ties: self.space.steel_volume(cage, ties))

    def _heaviest_hoops(self, cage: LongitudinalSteel) -> TransverseSteel | None:
        """Find the heaviest hoops with which a cage meets the detailing, if any."""
        if self.space.ties and not all(id in _NEED_MORE_HOOPS for _, id in self.screened(cage, self.space.ties[-1])):
            self.blocked[self.screened(cage, self.space.ties[-1])] += 1
            return None
        return next((ties for ties in reversed(self.space.ties) if not self.screened(cage, ties)), None)

    def _strong_enough(self, cages: list[LongitudinalSteel]) -> list[LongitudinalSteel]:
        """Keep the cages that have enough bars, among those that differ in their count alone."""
        usable = [(cage, ties) for cage in cages if (ties := self._heaviest_hoops(cage))]
        if not usable or not _fails_any(self.failures(*usable[0]), _NEED_MORE_BARS):
            return cages
        first = bisect_left(usable, True, lo=1, key=lambda pair: not _fails_any(self.failures(*pair), _NEED_MORE_BARS))
        self.blocked[self.failures(*usable[first - 1])] += first
        return [cage for cage, _ in usable[first:]]

    def _has_enough_hoops(self, cage: LongitudinalSteel, ties: TransverseSteel) -> bool:
        return not _fails_any(self.failures(cage, ties), _NEED_MORE_HOOPS)

    def best(self) -> tuple[LongitudinalSteel, TransverseSteel]:
        """Find the passing reinforcement with the least steel. Raises `NoDesign`."""
        best = None
        least = float("inf")  # the best one's volume of steel
        families = {}  # by outline and bar size, the cages that have enough bars
        for cage in self.space.cages:
            if not self.space.ties or self.space.steel_volume(cage, self.space.ties[0]) >= least:
                continue
            family = (cage.outline, cage.bar)
            if family not in families:
                families[family] = self._strong_enough([c for c in self.space.cages if (c.outline, c.bar) == family])
            hoops = self._hoops_within(cage, least) if cage in families[family] else []
            if not hoops:
                continue
            index = len(hoops) - 1
            if not _fails_any(self.failures(cage, hoops[-1]), _NEED_MORE_HOOPS):
                index = bisect_left(hoops, True, hi=index, key=partial(self._has_enough_hoops, cage))
            if failures := self.failures(cage, hoops[index]):
                self.blocked[failures] += 1
                if best is None and self._is_hopeless(cage, failures):
                    break
            else:
                best = (cage, hoops[index])
                least = self.space.steel_volume(cage, hoops[index])
        if best is None:
            raise NoDesign(self._conflicts())
        return best

    def _is_hopeless(self, cage: LongitudinalSteel, failures: Failures) -> bool:
        """Tell whether one check fails with this lightest cage and with the heaviest of every outline alike."""
        for outline in {each.outline for each in self.space.cages}:
            pairs = (
                (c, ties)
                for c in reversed(self.space.cages)
                if c.outline == outline and (ties := self._heaviest_hoops(c))
            )
            if heaviest := next(pairs, None):
                failures &= self.failures(*heaviest)
        return any(id not in _NEED_MORE_HOOPS | _NEED_MORE_BARS for _, id in failures)

    def _conflicts(self) -> str:
        if not self.blocked:
            return f"no bars and hoops of 'search' fit in section {self.name}"
        groups = [group for group, _ in self.blocked.most_common() if not any(other < group for other in self.blocked)]
        named = [" with ".join(f"{id} ({code})" for code, id in sorted(group)) for group in groups[:6]]
        return f"every reinforcement of section {self.name} fails one of these: {'; '.join(named)}"


def design_document(bridge: Bridge, progress: Progress = ignore_progress) -> dict[str, Any]:
    """Find the least column steel that passes the codes, and return it with the summary of a run that confirms it.

    Values are in SI. Raises `NoDesign` if nothing in the search space passes.
    """
    names = _sections_to_design(bridge)
    changes = _starting_reinforcement(bridge, names)
    sections = {}
    with TemporaryDirectory() as folder, Workers() as workers:
        trials = Trials(Path(folder), workers)
        trials.run(with_changes(bridge, changes))
        # Each section changes the others' demands, so they take turns until none changes.
        for _ in range(3 if len(names) > 1 else 1):
            before = dict(changes)
            for name in names:
                search = _Search(with_changes(bridge, changes), name, trials, progress)
                cage, ties = search.best()
                changes |= search.space.changes(cage, ties)
                sections[name] = _record(search.space, cage, ties)
            if changes == before:
                break
        summary = trials.run(with_changes(bridge, {**changes, ("search",): {}}), with_histories=True)
    _require_pass(summary)
    return {
        "status": "designed",
        "sections": sections,
        "runs": trials.runs,
        "changes": [{"path": list(path), "value": value} for path, value in changes.items()],
        "summary": summary,
        "warnings": summary["warnings"],
    }


def _sections_to_design(bridge: Bridge) -> list[str]:
    """Name the columns' reinforced concrete sections, but for those of existing columns: spliced or jacketed."""
    names = []
    for bent in bridge.bents:
        if details := [key for key in bent.columns.details if key != "batter"]:
            message = f"the search designs columns that are alike from end to end, and not those with '{details[0]}'"
            fix = "design the section without it, then put it back and use 'quakespan run'"
            raise bridge.source.error(Fault(message, fix, *bridge.path_of(bent), "columns", details[0]))
    for name in dict.fromkeys(name for bent in bridge.bents for name in bent.columns.sections):
        keys = bridge.sections[name]
        if isinstance(keys, Reinforced) and not (keys.bars.lap or getattr(keys, "jacket", None)):
            _require_searchable(bridge, name, keys)
            names.append(name)
    if not names:
        fault = Fault("there is no new concrete column to design", "give a bent a reinforced section", "supports")
        raise bridge.source.error(fault)
    if not bridge.codes:
        raise bridge.source.error(Fault("there is no code to pass", "list one", "codes"))
    return names


def _require_searchable(bridge: Bridge, name: str, keys: Reinforced) -> None:
    """Refuse a section that is not a circle or a tied rectangle, with one ring of single bars."""
    if keys.outline.shape not in ("circle", "rectangle") or keys.circular_cores:
        what = "circles and tied rectangles, and not this shape"
    elif not keys.single_ring:
        what = "one ring of single bars, and not bundles, further rings, bars by face or strands"
    else:
        return
    fix = "try choices of your own with 'quakespan run --sweep'"
    raise bridge.source.error(Fault(f"the search designs {what}", fix, "sections", name))


def _starting_reinforcement(bridge: Bridge, names: list[str]) -> dict[KeyPath, Any]:
    """Give each section that has no bars yet the middle of its search space."""
    changes: dict[KeyPath, Any] = {}
    for name in names:
        space = SearchSpace(bridge, name)
        if space.keys.bars.count is None and space.cages and space.ties:
            changes |= space.changes(space.cages[len(space.cages) // 2], space.ties[len(space.ties) // 2])
    return changes


def _require_pass(summary: Summary) -> None:
    if summary["status"] == "incomplete":
        raise NotConverged(f"the run that was to confirm it did not finish: {summary['warnings'][0]}")
    if failing := dict.fromkeys(f"{c['id']} ({c['code']})" for c in summary["checks"] if c["status"] == "fail"):
        raise NoDesign(f"the least steel that passes without histories fails the whole run in {', '.join(failing)}")


def _record(space: SearchSpace, cage: LongitudinalSteel, ties: TransverseSteel) -> dict[str, Any]:
    return {
        "diameter": cage.outline.longitudinal if cage.outline.round else None,
        "bar_count": cage.count,
        "bar_size": cage.bar.label,
        "steel_ratio": cage.area / cage.outline.area,
        "transverse": {"size": ties.bar.label, "bundle": ties.bundle, "spacing": ties.spacing},
        "steel_mass": space.steel_volume(cage, ties) * STEEL_UNIT_WEIGHT / GRAVITY,
    }


def description_changes(bridge: Bridge, document: dict[str, Any]) -> dict[KeyPath, Any]:
    """List the keys to change, with their new values, to write a `design_document` into the description."""
    return {tuple(change["path"]): change["value"] for change in document["changes"]}
