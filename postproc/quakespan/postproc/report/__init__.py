"""The HTML report, with the charts and drawings that `quakespan export` and `quakespan.plot` share."""
