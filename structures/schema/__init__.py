"""The keys of a model file. Validation converts every quantity to SI."""
