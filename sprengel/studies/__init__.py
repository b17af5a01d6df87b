"""Many models at once: a fleet, the variants of one model, or a few side by side."""
