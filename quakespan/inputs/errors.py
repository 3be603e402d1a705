"""Errors in a user's input, each with its location and how to fix it."""

from collections.abc import Iterable
from dataclasses import dataclass

from quakespan.inputs.suggestions import meant_choice

_MOST_LISTED = 100  # more than any key or word has; only users' own names can be more

KeyPath = tuple[str | int, ...]  # the keys and list indices that lead to a value, such as ("supports", 1, "skew")


@dataclass(frozen=True)
class Problem:
    """One error in the input: what is wrong, how to fix it, and its file, line and key."""

    message: str
    fix: str
    file: str = ""
    line: int | None = None
    key: str = ""

    @property
    def cure(self) -> str:
        """The same as `fix`, under the name that released programs use."""
        return self.fix

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.key, self.message) if part) + f"\n  Fix: {self.fix}"


class InputError(Exception):
    """The error raised for input that cannot be used. Its text gives each problem's file, line, key and fix."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class Fault(ValueError):
    """An input error whose file and line are not yet known: the caller adds them, making an `InputError`.

    `path` leads from the value that was being read to the key that is wrong.
    """

    def __init__(self, message: str, fix: str, *path: str | int) -> None:
        super().__init__(message)
        self.message, self.fix, self.path = message, fix, path


def key_text(path: KeyPath) -> str:
    """Write a key path as a user would, such as `supports[1].columns.height`."""
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def suggest(word: object, choices: Iterable[str]) -> str:
    """Write the advice for a word that is not among its choices: all of them, after any that is near in meaning."""
    known = list(dict.fromkeys(choices))
    listed = ", ".join(known[:_MOST_LISTED]) or "none is defined"
    if len(known) > _MOST_LISTED:
        listed += ", …"
    meant = meant_choice(str(word), known)
    return f"did you mean '{meant}'? Known here: {listed}" if meant else f"use one of: {listed}"
