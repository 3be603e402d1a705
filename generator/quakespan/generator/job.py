"""A job: engine commands and one procedure to run on them. It is plain data, and travels to a worker."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

Argument = str | int | float

FIBER_COMMANDS = ("patch", "layer", "fiber")  # each belongs to the section before it


class Source(NamedTuple):
    """The member or link that a command was made for. A deck names the command's values and tag after it."""

    support: str | None  # the name of the support that it belongs to
    role: str
    name: str


@dataclass(frozen=True)
class Command:
    """One OpenSees command. Only its name and arguments reach the engine and the job's hash; the rest is for decks."""

    name: str
    arguments: tuple[Argument, ...]
    comment: str = ""
    source: Source | None = None
    label: str = ""  # which piece of its source it defines, such as "core" or "p-y"


@dataclass(frozen=True)
class Block:
    """The commands of one component, under a title."""

    title: str
    commands: list[Command] = field(default_factory=list)


@dataclass(frozen=True)
class Job:
    """One analysis for the engine: the commands that build a model, and the procedure to run on it."""

    name: str  # of its decks
    title: str
    blocks: list[Block]
    procedure: str  # the module in `analyses`, which holds run_<procedure>
    settings: dict[str, Any]  # that function's keyword arguments


def rounded(value: float) -> float:
    """Round to ten digits: short enough to read in a deck, and the very number that the engine gets."""
    return float(f"{value:.10g}") + 0.0
