"""The viewer: one page that shows the structure's solids in three dimensions, and plays its analyses."""
