"""The report on a whole crane."""
