"""A validated file turned into arrays: geometry, members, loads and combinations."""
