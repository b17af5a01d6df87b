"""One kind of table, and its rendering as CSV, a workbook, HTML and terminal text."""
