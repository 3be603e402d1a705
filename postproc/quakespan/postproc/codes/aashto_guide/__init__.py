"""AASHTO Guide Specifications for LRFD Seismic Bridge Design, 2nd ed., 2011.

Clauses take and return SI. The Guide's own units, kip, inch and ksi, stay inside each clause and its worked text.
"""
