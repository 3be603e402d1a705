"""Validation: quakespan against published examples, laboratory columns and instrumented bridges.

Each part is a module with a function `run`, which returns its findings.
"""
