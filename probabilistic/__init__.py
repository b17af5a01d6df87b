"""Probability on arrays. Knows nothing of structures."""
