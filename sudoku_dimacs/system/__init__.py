"""Processes, signals, workers and files. Nothing in this package knows of SAT or of Sudoku."""
