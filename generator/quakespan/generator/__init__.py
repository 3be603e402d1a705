"""From a description to engine commands, analysis jobs and decks."""
