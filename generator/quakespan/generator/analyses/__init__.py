"""Analysis procedures. Python decks carry this source, so it imports only numpy and its siblings."""
