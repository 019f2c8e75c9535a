"""The command line. Only this package prints or exits.

app              the entry point
dispatch         the list of commands, and the handling of errors
commands/        a module for each command, which declares its options and calls the other packages
views/           the printing for those commands that have a lot to show
options          the options that several commands share
inputs           from arguments to files and puzzles
formulas         from arguments to formulas
formula_entries  formulas among the puzzle files of `solve` and `count`
overwriting      the check that an output file will not replace the user's work
feedback         the names of the files that `grade --feedback` writes
output           grids, JSON and CSV on standard output
messages         errors, warnings and notes on standard error
drawing          grids and tables for a terminal
progress         the progress bar
"""

import gc

# The garbage collector looks for objects that refer to each other in a cycle. We make many small
# objects and hardly any cycles, so we save time by running it seldom. This is set here, so that it
# already applies while Typer is loaded.
gc.set_threshold(100_000)
