"""A job: engine commands and one procedure to run on them. It is plain data, and travels to a worker."""

from dataclasses import dataclass, field
from typing import Any

Argument = str | int | float


@dataclass(frozen=True)
class Command:
    name: str
    arguments: tuple[Argument, ...]
    comment: str = ""


@dataclass(frozen=True)
class Block:
    """The commands of one component."""

    title: str
    commands: list[Command] = field(default_factory=list)


@dataclass(frozen=True)
class Job:
    name: str
    title: str
    blocks: list[Block]
    procedure: str  # the module in `analyses`, which holds run_<procedure>
    settings: dict[str, Any]


def rounded(value: float) -> float:
    """Ten digits: short enough to read in a deck, and the very number that the engine gets."""
    return float(f"{value:.10g}") + 0.0
