"""The description of a bridge: its keys, the rules of good sense, and the loader."""
