"""Limits on the size of input files. Each lies well above real use, and docs/limits.md states it."""

# A description's text. The YAML parser is pure Python, so these keep the longest wait to a few seconds.
DESCRIPTION_MEGABYTES = 1
WRITTEN_VALUES = 30_000  # keys, values, lists and mappings, as they stand in the file
EXPANDED_VALUES = 100_000  # once aliases are followed
NESTING = 20
TEXT_LENGTH = 5000

# Spectra, pushover curves and suites.
TABLE_MEGABYTES = 20
TABLE_LINES = 500_000
TABLE_COLUMNS = 1000
TABLE_CELLS = 2_000_000
TABLE_LINE_LENGTH = 50_000
