"""How large an input may be. Each limit lies well above real use, and docs/limits.md states it."""

# A description's text. The YAML parser is pure Python, so these keep the longest wait to a few seconds.
DESCRIPTION_MEGABYTES = 1
WRITTEN_VALUES = 30_000  # keys, values, lists and mappings, as they stand in the file
EXPANDED_VALUES = 100_000  # once aliases are followed
DEFAULT_VALUES = 1000  # under `defaults`, which every support repeats
NESTING = 20
TEXT_LENGTH = 5000
KEYS = 1000  # of one mapping, and so of `materials`, `sections` and `soils`
LIST_ITEMS = 10_000
SEARCH_CHOICES = 200

# The bridge.
SPANS = 500
COLUMNS_IN_BENT = 30
COLUMNS = 3000
PILE_ROWS, PILES_IN_ROW = 30, 60
PILES = 100_000
SOIL_LAYERS = 200
BARS = 1000  # of one section. The model lumps them, so that `accuracy` alone sets the number of fibers
TENDONS = 500
BEARINGS = 200

# Spectra, pushover curves and suites.
TABLE_MEGABYTES = 20
TABLE_LINES = 500_000
TABLE_COLUMNS = 1000
TABLE_CELLS = 2_000_000
TABLE_LINE_LENGTH = 50_000
