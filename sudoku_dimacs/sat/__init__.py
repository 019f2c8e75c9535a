"""Clauses, DIMACS files and SAT solvers. Nothing in this package knows about Sudoku.

To see how a formula is written and solved, read `constraints`, `solver` and `result`.
To see what a solver does inside, read `propagation`, `search` and `proof`.
"""
