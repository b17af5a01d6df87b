"""Mutation testing of the verdict path: change one thing in the code, and see whether a test notices."""
