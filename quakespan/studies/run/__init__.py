"""A run: from a description to an archive, checks, a report and decks."""
