"""AASHTO Standard Specifications for Highway Bridges, Division I-A, 1996 and 2002: the forerunner of LRFD."""
