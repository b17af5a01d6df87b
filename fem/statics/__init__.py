"""Linear statics: elements, assembly, checked solving, and forces along members."""
