"""Section selection, and the search for the lightest remedy that passes."""
