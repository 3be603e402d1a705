"""The demands and capacities in an archive, free of any code."""
