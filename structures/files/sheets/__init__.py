"""Spreadsheets as people save them: CSV and .xlsx."""
