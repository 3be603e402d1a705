"""NCHRP 12-49 (MCEER/ATC-49), 2001: two earthquakes, two levels of performance, and five procedures."""
