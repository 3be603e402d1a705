"""The manual's table of what each code covers. `python -m quakespan.postproc.codes.coverage` prints it."""

from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.clause import Clause, Outside, Value


def _state(clause: Clause) -> str:
    kind = "value" if isinstance(clause, Value) else "checked"
    if isinstance(clause, Value) and clause.checked_where:
        kind += f", checked where {clause.checked_where}"
    if clause.unconfirmed:
        return f"{kind}; **unconfirmed:** {'; '.join(filter(None, (clause.unconfirmed, clause.unconfirmed_in_part)))}"
    return f"{kind}; **unconfirmed in part:** {clause.unconfirmed_in_part}" if clause.unconfirmed_in_part else kind


def _counts(clauses: list[Clause]) -> list[int]:
    checks = [clause for clause in clauses if type(clause) is Clause]
    unconfirmed = [check for check in checks if check.unconfirmed]
    in_part = [check for check in checks if check.unconfirmed_in_part and not check.unconfirmed]
    outside = [clause for clause in clauses if isinstance(clause, Outside) and not clause.unless]
    return [len(checks), len(unconfirmed), len(in_part), len(outside)]


def coverage() -> str:
    """Write the page that lists each code's provisions, in Markdown."""
    lines = [
        "# What each code covers",
        "",
        "Made from the codes' own tables, by `python -m quakespan.postproc.codes.coverage > docs/coverage.md`.",
        "A *value* is derived or assumed, and has no verdict. [The checks](checks.md) explains the rest.",
        "",
        "| Code | Checks | Unconfirmed | Unconfirmed in part | Outside |",
        "| --- | --- | --- | --- | --- |",
        *(f"| `{id}` | {' | '.join(map(str, _counts(list(code.clauses.values()))))} |" for id, code in CODES.items()),
    ]
    for id, code in CODES.items():
        lines += [
            "",
            f"## `{id}`",
            "",
            f"{code.title}.",
            "",
            "| Id | Clause | Only in | State |",
            "| --- | --- | --- | --- |",
        ]
        for name, clause in code.clauses.items():
            if isinstance(clause, Outside) and clause.unless:
                continue
            label, state = (name, "outside") if isinstance(clause, Outside) else (f"`{name}`", _state(clause))
            lines.append(f"| {label} | {clause.number} | {', '.join(clause.categories)} | {state} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    print(coverage(), end="")
