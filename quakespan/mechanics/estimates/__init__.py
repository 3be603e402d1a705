"""Best estimates of a concrete column's behaviour, by published models that are scored on laboratory tests.

They stand beside a code's values and never replace them. docs/estimates.md has the formulas and their scores.
"""
