"""The demands and capacities in an archive, before any design code's rules are applied."""
