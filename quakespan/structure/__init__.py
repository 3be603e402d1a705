"""A description laid out as nodes, members, links and masses, each with a role and a name.

`layout.lay_out` builds it, with one function for each kind of deck, bent, abutment and foundation. The generator, the
viewer, the drawings and the checks all read it, so that none works out geometry again. `shapes` gives its solids.
"""
