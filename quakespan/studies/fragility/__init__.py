"""A fragility study: many response histories, on samples of the bridge."""
