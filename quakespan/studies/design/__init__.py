"""Design: by displacement (`ddbd`), by a search for reinforcement (`search`), or by sizing isolators (`sizing`).

Each of the three has `design_document`, which gives what `design --json` prints, and `description_changes`, which
turns that into new values for the description's keys.
"""
