"""Offline HTML pages: the assessment report, and a plain page for the other commands."""
