"""Answer questions about puzzles by running the solver on their formulas.

Start at `one_puzzle`, which puts the three stages together: encode, run and decode. The other
modules use those stages to solve collections, to count solutions and to generate puzzles.
"""
