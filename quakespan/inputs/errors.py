"""Bad input, said with its place and its cure."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    message: str
    cure: str
    file: str = ""
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.key, self.message) if part) + f"\n  Fix: {self.cure}"


class InputError(Exception):
    """The input cannot be used. The text names each problem's file, line, key and cure."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class Fault(ValueError):
    """A problem whose file and line the caller knows. `path` leads on from the value being read."""

    def __init__(self, message: str, cure: str, *path: str | int) -> None:
        super().__init__(message)
        self.message, self.cure, self.path = message, cure, path


def key_text(path: KeyPath) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def suggest(word: object, choices: Iterable[str]) -> str:
    """A cure for a word that is not among its choices."""
    by_lower = {choice.lower(): choice for choice in choices}
    nearest = difflib.get_close_matches(str(word).lower()[:80], by_lower, n=1)
    listed = ", ".join(list(by_lower.values())[:40]) + ", …" * (len(by_lower) > 40) or "none is defined"
    return f"did you mean '{by_lower[nearest[0]]}'? Known here: {listed}" if nearest else f"use one of: {listed}"
