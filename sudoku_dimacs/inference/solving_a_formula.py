"""Solve a formula that was read from a file, or count its grids: `solve p.cnf` and `count p.cnf`.

The formula may have been edited, or written by another encoder. So we work with its clauses as they
are, and never with the puzzle that we take it to encode. The puzzle only says which grids break a
rule.
"""

from ..decoding.answer import Answer
from ..decoding.grid import read_grid
from ..sat.constraints import dimacs_line
from ..sat.solver import Solver
from ..solving.counting import Count, count_grids, models_on_cells
from .instance import Instance
from .result_with_cnf import decode_with_cnf
from .running import run_cnf


def solve_formula(instance: Instance, solver: Solver) -> Answer:
    """Run the solver on the formula, and decode its result."""
    return decode_with_cnf(run_cnf(instance.cnf, solver).result, instance)


def count_formula(instance: Instance, limit: int, solver: Solver) -> Count:
    """Count the different grids among the formula's models, and stop at the limit.

    Models that differ only in helper variables are one grid. A variable that the encoder has left
    out, because the givens decide it, gets that value.
    """
    cnf, var = instance.cnf, instance.var
    clauses = cnf.clause_text + "".join(dimacs_line([literal]) for literal in instance.left_out)
    models = models_on_cells(clauses, max(cnf.variables, var.last_candidate), var, solver)
    return count_grids((read_grid(var, model) for model in models), limit)
