"""From a model to forces, displacements, envelopes and modes."""
