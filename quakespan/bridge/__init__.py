"""The description of a bridge: its keys, the rules that it must satisfy, and the loader."""
