"""Seismic hazard: design spectra, and ground motions that are read, scaled, matched or synthesised."""
