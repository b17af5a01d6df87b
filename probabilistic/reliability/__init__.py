"""Failure probability of limit states: FORM, SORM, sampling, members and series systems."""
