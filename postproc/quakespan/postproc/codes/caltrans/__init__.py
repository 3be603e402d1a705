"""Caltrans Seismic Design Criteria, version 1.7, 2013. It shares the form of the AASHTO Guide."""
