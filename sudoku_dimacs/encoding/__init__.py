"""The first of the three stages encode, run and decode: turn a puzzle into a DIMACS file.

Read the modules in this order:

variables   gives each digit in each cell a number
numbering   sorts those numbers by cell and by group
families    states the rules of Sudoku on them; this is the reduction itself
formula     collects the families that the user's `recipe` chooses
encode      writes the file, with its `header`
"""
