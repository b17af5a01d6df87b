"""The engineer's model: files, units, sections, steels, loads, generators and code checks."""
