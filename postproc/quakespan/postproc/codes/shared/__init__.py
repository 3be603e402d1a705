"""What the codes share.

A code *states* its rules in the records of `code.py`, and its provisions in those of `clause.py`. Its functions are
handed a `Review`, whose *services* are `demands.py`, `capacity_design.py` and `recorder.py`. `assess.py` runs a review.
The other modules hold the checks that several codes make alike. A code gets those whose ids its table lists.
"""
