"""Drawings of the structure, laid out in pixels on a sheet."""
