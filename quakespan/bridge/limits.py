"""Limits on the size of a bridge and its description. Each lies well above real use, and docs/limits.md states it."""

# The description's mappings and lists.
DEFAULT_VALUES = 1000  # under `defaults`, which every support repeats
KEYS = 1000  # of one mapping, and so of `materials`, `sections` and `soils`
LIST_ITEMS = 10_000
SEARCH_CHOICES = 200

# The bridge.
SPANS = 500
COLUMNS_IN_BENT = 30
COLUMNS = 3000
PILE_ROWS = 30
PILES_IN_ROW = 60
PILES = 100_000
SOIL_LAYERS = 200
BARS = 1000  # of one section. The model lumps them, so that `accuracy` alone sets the number of fibers
TENDONS = 500
BEARINGS = 200
