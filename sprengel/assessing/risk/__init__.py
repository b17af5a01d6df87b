"""Overload, fatigue and cracks under service loads."""
