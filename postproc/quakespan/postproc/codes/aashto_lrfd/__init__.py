"""AASHTO LRFD Bridge Design Specifications, 6th ed., 2012: force-based, with specified strengths."""
