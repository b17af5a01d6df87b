"""A member's end on its gusset: the hardware, the geometry, and whether it can be built. No design code here."""
