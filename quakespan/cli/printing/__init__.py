"""What each command prints for a person to read. Commands import these late, so that they start at once."""
