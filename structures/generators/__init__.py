"""Whole bridges from a few dimensions."""
