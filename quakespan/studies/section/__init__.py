"""A study of one cross-section by itself, with no bridge and no engine."""
