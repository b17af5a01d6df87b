"""An evaluation turned into result records."""
