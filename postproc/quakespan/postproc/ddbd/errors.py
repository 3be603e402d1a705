"""Why there is no design."""


class NoDesign(Exception):
    """The method gives no design. The text says why."""


class NotConverged(NoDesign):
    """An iteration did not settle."""
