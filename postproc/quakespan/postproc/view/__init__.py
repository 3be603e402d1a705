"""The bridge in three dimensions, as one page."""
