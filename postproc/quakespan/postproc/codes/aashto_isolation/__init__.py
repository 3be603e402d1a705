"""AASHTO Guide Specifications for Seismic Isolation Design, as the Bridge Engineering Handbook gives them in 12.4."""
