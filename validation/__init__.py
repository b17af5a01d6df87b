"""Bridges pushed to collapse in OpenSees, against the load that Sprengel permits. Run it with `make validate`."""
