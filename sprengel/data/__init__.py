"""Measured data: lives, and strain-gauge records."""
