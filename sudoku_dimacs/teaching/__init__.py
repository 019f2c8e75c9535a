"""Ways to look at a formula, and at what a solver does with it."""
