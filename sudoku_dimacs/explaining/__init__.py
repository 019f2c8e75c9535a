"""`inspect`, `explain` and `report`: look at a formula, and at what a solver does with it."""
