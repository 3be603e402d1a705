"""Read input as people save it: encodings, YAML with line numbers, tables and quantities, with errors and limits."""
