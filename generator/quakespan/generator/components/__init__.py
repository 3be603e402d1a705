"""Each component turns one part of the description into commands and named handles."""
