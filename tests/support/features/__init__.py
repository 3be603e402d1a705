"""Random bridges as they are drawn: a plain random bridge, with a few further features added to it.

Each module here covers one family of keys, and has:

- `FEATURES`: functions `(draw, description) -> bool`. Each adds one feature in place, in engineering proportion,
  or returns False and changes nothing if the bridge does not suit it or has a feature that excludes it.
- optionally `mirror(description)` and `turn_round(description)`, which finish `symmetry.mirrored` and
  `symmetry.from_other_end` in place, for the family's keys.
"""

import copy
import pkgutil
import random
from importlib import import_module

from tests.support.random_bridges import random_bridge

FAMILIES = [import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__)]
FEATURES = {feature.__name__: feature for family in FAMILIES for feature in family.FEATURES}
FURTHER_FEATURES = 2  # that are tried on each bridge, after its own


def bridge_with(name, seed, folder):
    """The first of a seeded series of random bridges that suits one feature, with that feature added."""
    for attempt in range(seed * 1000, (seed + 1) * 1000):
        description = copy.deepcopy(random_bridge(attempt, folder))
        if FEATURES[name](random.Random(attempt), description):
            return description
    raise ValueError(f"no random bridge suits {name}")


def detailed_bridge(seed, folder):
    """A description, and the names of its features. The seeds take each feature in turn, and add others at random."""
    names, draw = sorted(FEATURES), random.Random(seed)
    added = [names[seed % len(names)]]
    description = bridge_with(added[0], seed, folder)
    for name in draw.sample(names, len(names)):
        if len(added) <= FURTHER_FEATURES and name not in added and FEATURES[name](draw, description):
            added.append(name)
    return description, added
