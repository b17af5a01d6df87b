"""What the tables hold: records laid out in rows and columns."""
