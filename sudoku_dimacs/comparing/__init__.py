"""The work behind `compare`: measure how hard each encoding of a puzzle is for each solver.

tasks            decide which formulas to measure, and start the user's encoders
measuring        run the solvers on one formula
formulas         get a formula ready, and say what a solver's result for it means
trials           the record of one run
without_search   find out whether deduction alone solves a formula
shuffles         sum up the runs on shuffled formulas, and say whether two rows differ
rank_test        tell a real difference from luck
cactus           draw many runs as a plot
"""
