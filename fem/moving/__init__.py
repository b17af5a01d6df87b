"""Wheel trains on rails: influence lines, exact envelopes and force histories."""
