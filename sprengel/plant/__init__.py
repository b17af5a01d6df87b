"""A whole crane's risk and upkeep, from a plant file."""
