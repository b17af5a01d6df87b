"""Mechanics on arrays, in SI."""
