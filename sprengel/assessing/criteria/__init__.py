"""What a bridge must meet in order to pass. Each module turns some findings into a `Criterion`."""
