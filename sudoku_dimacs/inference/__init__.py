"""Work out what the variables of a formula or a result mean, whoever has written it.

A DIMACS file has only numbers. Our own files say in their header which number is which *candidate*,
that is, which digit in which cell. For anybody else's file, that *numbering* has to be inferred
from the clauses.

Start at `instance`, which gives a formula its meaning in either case. `infer` lists the steps of
the inference. `result_with_cnf` and `result_without_cnf` decode a solver's result.
"""
