"""Assess steel crane bridges member by member."""
