"""Limit states under design loads."""
