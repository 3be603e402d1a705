"""Best estimates of each bent from laboratory tests, and the demands held against them."""
