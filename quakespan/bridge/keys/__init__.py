"""The keys of a description, as typed models. Each field's docstring is its entry in the manual and in an editor."""
