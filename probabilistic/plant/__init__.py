"""Risk and upkeep of a whole crane, and of a fleet of them."""
