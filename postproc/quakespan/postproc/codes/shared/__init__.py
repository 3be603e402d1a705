"""What several codes share. A code states its clauses in a table, and gets from here those that it lists."""
