"""The first stage: turn a puzzle into clauses, and write them as a DIMACS file.

Read the modules in this order:

variables   gives each digit in each cell a number
numbering   sorts those numbers by cell and by group
families    states the rules of Sudoku on them; this is the reduction itself
formula     collects the families that the user's `recipe` chooses
encode      writes the file, with its `header`
"""
