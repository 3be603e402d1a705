"""The entries of a code's table of provisions."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Clause:
    """A provision that gets a verdict. Its key in the table is the id of its checks."""

    number: str
    categories: str = ""  # the letters or digits of those in which it applies; by default all
    unconfirmed: str = ""  # what no opened source confirms; every check of it is marked
    unconfirmed_in_part: str = ""  # the same, for some cases only, which the clause's own function marks


@dataclass(frozen=True)
class Value(Clause):
    """A provision that gives a value or a modelling rule, and no verdict."""

    text: str = ""  # of one that is the same for every bridge, and so is recorded without being asked for
    checked_where: str = ""  # the case in which it gets a verdict too


@dataclass(frozen=True)
class Outside(Clause):
    """A provision that the product does not check. Its key in the table is the phrase that tells users so."""

    unless: str = ""  # the id of a check that covers it, on a bridge that gives what that check needs


# Checks against a maker's rating, for a code that has no clause of its own on them.
DEVICE_FORCES = dict.fromkeys(("shock-transmission", "link-slab"), Clause("device rating"))
DEVICES = (
    dict.fromkeys(("bearing-displacement", "restrainer", "damper-stroke"), Clause("device rating")) | DEVICE_FORCES
)
NO_CLAUSE = "good practice"  # in place of a number, for a rule that a code has no clause of its own on
HOOPS_CHANGE = "the hoops change along a column"
KNEE_STEEL = "the reinforcement of knee joints"
