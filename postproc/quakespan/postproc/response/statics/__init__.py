"""Statics that every code shares. A code supplies strengths, factors and limits, and works out none of this."""

from quakespan.postproc.response.statics.bents import HingeStrength, Statics

__all__ = ["HingeStrength", "Statics"]
