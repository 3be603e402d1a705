"""Each kind of member and link of a structure, turned into engine commands and named handles."""
