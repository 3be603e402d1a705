"""Capacity spectrum methods. Displacements are in m and accelerations in g."""
