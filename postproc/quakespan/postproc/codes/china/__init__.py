"""Guidelines for Seismic Design of Highway Bridges, JTG/T B02-01-2008, after the Handbook's chapter 16."""
