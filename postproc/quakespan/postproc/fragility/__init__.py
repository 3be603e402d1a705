"""Fragility curves, from the peaks of many response histories."""
