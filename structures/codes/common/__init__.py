"""What both design codes build on: critical loads, the Perry formula, weld details and Miner's sum."""
