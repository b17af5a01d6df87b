"""Plots for the commands other than `assess`."""
