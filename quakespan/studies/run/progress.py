"""How a study tells its caller how far it has come."""

from collections.abc import Callable

Progress = Callable[[int, int, str], None]  # takes the steps finished, their total, and what is being done


def ignore_progress(finished: int, total: int, activity: str) -> None:
    """Do nothing: the `Progress` of a caller that shows none."""
