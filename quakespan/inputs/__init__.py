"""Text as people save it: encodings, YAML with line numbers, tables, quantities, errors and limits."""
