"""JRA Specifications for Highway Bridges, Part V, 2002, after the Handbook's chapter 18."""
