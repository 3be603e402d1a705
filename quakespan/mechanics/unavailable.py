"""The error for a question that the description or the results cannot answer."""


class Unavailable(Exception):
    """Something that a check needs is missing, so that it is `not-checked`. The message says how to supply it."""
