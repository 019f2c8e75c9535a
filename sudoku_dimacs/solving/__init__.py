"""Questions about puzzles, answered by running the solver on their formulas."""
