"""The errors that end a design."""


class NoDesign(Exception):
    """No design can be found. The message says why, and what to change."""


class NotConverged(NoDesign):
    """No design can be found, because an iteration did not converge."""
