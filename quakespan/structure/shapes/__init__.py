"""What each part of a structure looks like, as solids that move with its nodes.

A beam or a column needs nothing here: `members` sweeps its outline along its nodes. The other modules draw what has no
member, such as a footing or a wall. The function that adds such a part names its drawing with `Structure.add_shape`.
Nothing is drawn until `solid_model` is called, so an analysis does not pay for it.
"""
