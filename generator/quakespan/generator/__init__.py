"""From a structure to engine commands, analysis jobs and decks."""
