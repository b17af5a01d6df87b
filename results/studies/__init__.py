"""Tables and pages for work that spans several analyses."""
