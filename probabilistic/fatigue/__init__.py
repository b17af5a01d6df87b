"""Cycle counting, fracture mechanics, crack growth and inspection."""
