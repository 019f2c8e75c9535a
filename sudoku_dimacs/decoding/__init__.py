"""The last of the three stages encode, run and decode: turn the solver's model into a checked grid.

Start at `grid`.
"""
