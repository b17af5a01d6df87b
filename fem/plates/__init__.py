"""Thin plates: the buckling of stiffened panels, and the local stresses under a wheel."""
