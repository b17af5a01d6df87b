"""The plant file: a whole crane, its fleet's records and its upkeep."""
