"""`design --method auto`: the least steel in the columns that passes the description's codes.

Cages are tried in order of their steel, each with its lightest hoops that will do. The search relies on two things:
that more hoops never fail a check that asks for hoops, and that more bars never fail one that asks for bars.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.spans import STEEL_UNIT_WEIGHT
from quakespan.cli.terminal import console, print_table, print_verdict, print_warnings, progress_bar
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault, InputError, KeyPath
from quakespan.inputs.units import GRAVITY
from quakespan.jobs.workers import Workers
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.design.search_space import Cage, Space, Ties
from quakespan.studies.design.trials import Trials, changed

_ASK_FOR_HOOPS = {
    "shear", "restrained-shear", "wall-shear", "confinement", "transverse-spacing", "displacement-capacity",
    "ductility-capacity", "hinge-rotation", "performance-point", "pushover-capacity",
}  # fmt: skip
_ASK_FOR_BARS = {"flexure", "p-delta", "min-lateral-strength", "capacity-spectrum", "residual-displacement"}
Failures = frozenset[tuple[str, str]]  # each a code and a check's id
_UNUSABLE: Failures = frozenset({("analysis", "a section that cannot be built or analysed")})


def _asks(failures: Failures, ids: set[str]) -> bool:
    return any(id in ids for _, id in failures)


class _Search:
    """Of one section, with the others as they are."""

    def __init__(self, bridge: Bridge, name: str, trials: Trials, tell: Callable[[str], None]) -> None:
        self.bridge, self.name, self.trials, self.tell, self.space = bridge, name, trials, tell, Space(bridge, name)
        self.others = {bent.name for bent in bridge.bents if bent.columns.section != name}
        self.blocked: Counter[Failures] = Counter()
        self.failures, self.screened = cache(self._failures), cache(self._screened)

    def _screened(self, cage: Cage, ties: Ties) -> Failures:
        try:
            found = self.trials.screen(changed(self.bridge, self.space.changes(cage, ties)), self.name)
        except InputError:
            return _UNUSABLE
        return frozenset((check.code, check.id) for check in found)

    def _failures(self, cage: Cage, ties: Ties) -> Failures:
        self.tell(f"Trying {cage.count} × {cage.bar.label} in {self.name}")
        try:
            summary = self.trials.run(changed(self.bridge, self.space.changes(cage, ties)))
        except InputError:
            return _UNUSABLE
        failing = (c for c in summary["checks"] if c["status"] == "fail" and c["support"] not in self.others)
        # Whether histories were run is no fault of a section's.
        found = frozenset((check["code"], check["id"]) for check in failing if check["id"] != "analysis-method")
        return _UNUSABLE if summary["status"] == "incomplete" else found

    def _detailed(self, cage: Cage, budget: float) -> list[Ties]:
        """The hoops that meet the detailing within the budget, lightest first."""
        affordable = [ties for ties in self.space.ties if self.space.steel(cage, ties) < budget]
        if (
            affordable
            and (own := self.screened(cage, affordable[-1]))
            and not all(id in _ASK_FOR_HOOPS for _, id in own)
        ):
            self.blocked[own] += 1
            return []
        found = [ties for ties in affordable if not self.screened(cage, ties)]
        if affordable and not found:
            self.blocked[self.screened(cage, affordable[-1])] += 1
        return sorted(found, key=lambda ties: self.space.steel(cage, ties))

    def _heaviest(self, cage: Cage) -> Ties | None:
        if self.space.ties and not all(id in _ASK_FOR_HOOPS for _, id in self.screened(cage, self.space.ties[-1])):
            self.blocked[self.screened(cage, self.space.ties[-1])] += 1
            return None
        return next((ties for ties in reversed(self.space.ties) if not self.screened(cage, ties)), None)

    def _strong_enough(self, cages: list[Cage]) -> list[Cage]:
        """Of cages that differ in count alone."""
        usable = [(cage, ties) for cage in cages if (ties := self._heaviest(cage))]
        if not usable or not _asks(self.failures(*usable[0]), _ASK_FOR_BARS):
            return cages
        first = bisect_left(usable, True, lo=1, key=lambda pair: not _asks(self.failures(*pair), _ASK_FOR_BARS))
        self.blocked[self.failures(*usable[first - 1])] += first
        return [cage for cage, _ in usable[first:]]

    def _hooped_enough(self, cage: Cage, ties: Ties) -> bool:
        return not _asks(self.failures(cage, ties), _ASK_FOR_HOOPS)

    def best(self) -> tuple[Cage, Ties]:
        best, least, families = None, float("inf"), {}
        for cage in self.space.cages:
            if not self.space.ties or self.space.steel(cage, self.space.ties[0]) >= least:
                continue
            if (family := (cage.outline, cage.bar)) not in families:
                families[family] = self._strong_enough([c for c in self.space.cages if (c.outline, c.bar) == family])
            if cage not in families[family] or not (hoops := self._detailed(cage, least)):
                continue
            index = len(hoops) - 1
            if not _asks(self.failures(cage, hoops[-1]), _ASK_FOR_HOOPS):
                index = bisect_left(hoops, True, hi=index, key=partial(self._hooped_enough, cage))
            if failures := self.failures(cage, hoops[index]):
                self.blocked[failures] += 1
                if best is None and self._is_hopeless(cage, failures):
                    break
            else:
                best, least = (cage, hoops[index]), self.space.steel(cage, hoops[index])
        if best is None:
            raise NoDesign(self._conflicts())
        return best

    def _is_hopeless(self, cage: Cage, failures: Failures) -> bool:
        """Whether one check fails at this lightest cage and at the heaviest of every size alike."""
        for outline in {each.outline for each in self.space.cages}:
            pairs = (
                (c, ties) for c in reversed(self.space.cages) if c.outline == outline and (ties := self._heaviest(c))
            )
            if heaviest := next(pairs, None):
                failures &= self.failures(*heaviest)
        return any(id not in _ASK_FOR_HOOPS | _ASK_FOR_BARS for _, id in failures)

    def _conflicts(self) -> str:
        if not self.blocked:
            return f"no bars and hoops of 'search' fit in section {self.name}"
        groups = [group for group, _ in self.blocked.most_common() if not any(other < group for other in self.blocked)]
        named = [" with ".join(f"{id} ({code})" for code, id in sorted(group)) for group in groups[:6]]
        return f"every reinforcement of section {self.name} fails one of these: {'; '.join(named)}"


def design_document(bridge: Bridge) -> dict[str, Any]:
    used = dict.fromkeys(bent.columns.section for bent in bridge.bents)
    names = [
        name
        for name in used
        if isinstance(keys := bridge.sections[name], Reinforced)
        and not (keys.bars.lap or getattr(keys, "jacket", None))
    ]
    if not (names and bridge.codes):
        fault = Fault("there is no new concrete column to design", "give a bent a reinforced section", "supports")
        raise bridge.source.error(fault if not names else Fault("there is no code to pass", "list one", "codes"))
    changes: dict[KeyPath, Any] = {}
    for name in names:  # a section that has no bars yet starts from the middle of its space
        if getattr(bridge.sections[name], "bars").count is None and (space := Space(bridge, name)).cages and space.ties:  # noqa: B009
            changes |= space.changes(space.cages[len(space.cages) // 2], space.ties[len(space.ties) // 2])
    with TemporaryDirectory() as folder, Workers() as workers, progress_bar() as progress:
        trials, sections = Trials(Path(folder), workers), {}
        trials.run(changed(bridge, changes))
        # Each section moves the others' demands, so they take turns until none changes.
        for _ in range(3 if len(names) > 1 else 1):
            before = dict(changes)
            for name in names:
                search = _Search(
                    changed(bridge, changes), name, trials, lambda text: progress(trials.runs, trials.runs + 1, text)
                )
                cage, ties = search.best()
                changes |= search.space.changes(cage, ties)
                sections[name] = _record(search.space, cage, ties)
            if changes == before:
                break
        summary = trials.run(changed(bridge, {**changes, ("search",): {}}), whole=True)
    _require_pass(summary)
    return {
        "status": "designed",
        "sections": sections,
        "runs": trials.runs,
        "changes": [{"path": list(path), "value": value} for path, value in changes.items()],
        "summary": summary,
        "warnings": summary["warnings"],
    }


def _require_pass(summary: Summary) -> None:
    if summary["status"] == "incomplete":
        raise NotConverged(f"the run that was to confirm it did not finish: {summary['warnings'][0]}")
    if failing := dict.fromkeys(f"{c['id']} ({c['code']})" for c in summary["checks"] if c["status"] == "fail"):
        raise NoDesign(f"the least steel that passes without histories fails the whole run in {', '.join(failing)}")


def _record(space: Space, cage: Cage, ties: Ties) -> dict[str, Any]:
    return {
        "diameter": cage.outline.longitudinal if cage.outline.round else None,
        "bar_count": cage.count,
        "bar_size": cage.bar.label,
        "steel_ratio": cage.area / cage.outline.area,
        "transverse": {"size": ties.bar.label, "bundle": ties.bundle, "spacing": ties.spacing},
        "steel_mass": space.steel(cage, ties) * STEEL_UNIT_WEIGHT / GRAVITY,
    }


def description_changes(bridge: Bridge, document: dict[str, Any]) -> dict[KeyPath, Any]:
    return {tuple(change["path"]): change["value"] for change in document["changes"]}


def print_design(bridge: Bridge, document: dict[str, Any]) -> None:
    out, show = console(), Display(bridge.units)
    out.print(f"The least steel that passes, after {document['runs']} runs:\n")
    rows = [
        [
            name,
            show(each["diameter"], "displacement"),
            f"{each['bar_count']} × {each['bar_size']} ({each['steel_ratio']:.2%})",
            f"{hoops['bundle']} × {hoops['size']} at {show(hoops['spacing'], 'displacement')}",
            show(each["steel_mass"] * GRAVITY, "line load"),
        ]
        for name, each in document["sections"].items()
        for hoops in [each["transverse"]]
    ]
    print_table(rows, "Section", "Diameter", "Bars", "Hoops", "Steel", right=(1, 4))
    out.print("\nA whole run with it:")
    print_warnings(document["summary"])
    print_verdict(document["summary"], bridge.units, None)
