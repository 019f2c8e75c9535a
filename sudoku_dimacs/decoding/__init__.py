"""The third stage: turn the solver's model into a grid, and check that grid. Start at `grid`."""
