"""Clauses, DIMACS files and the solver process. Nothing here knows about Sudoku."""
