"""The verdict on an archive: the summary, its warnings and its assumptions."""
