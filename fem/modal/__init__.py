"""Analyses on a subdivided frame: buckling, second-order statics and vibration."""
