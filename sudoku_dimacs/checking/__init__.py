"""`check`: prove a formula right, or find a counterexample and its cause. Start at `judge`."""
