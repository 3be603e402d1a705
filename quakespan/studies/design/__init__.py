"""Design: by displacement, by a search for reinforcement, or by sizing isolators."""
