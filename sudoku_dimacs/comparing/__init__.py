"""The work behind `compare`: measure how hard each encoding of a puzzle is for each solver.

tasks            decide which runs to make, and which of them belong together
trials           make one run, and record its measurements
without_search   find out whether deduction alone solves a formula
cactus           draw many runs as a plot
"""
