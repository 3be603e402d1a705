"""The descriptions that ship with the package: starters to edit, and example bridges to copy."""
