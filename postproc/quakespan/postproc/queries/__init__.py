"""An archive as users query it: tables, exports, and the difference between two runs."""
