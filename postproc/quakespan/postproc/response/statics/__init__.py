"""Statics that every code shares. A code supplies strengths, factors and limits, and works out none of this."""

from quakespan.postproc.response.statics.bents import Statics
from quakespan.postproc.response.statics.mechanism import HingeStrength

__all__ = ["HingeStrength", "Statics"]
