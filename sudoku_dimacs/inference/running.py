"""Run the solver on a formula from a file, and say in Sudoku's terms if its model is wrong."""

from contextlib import suppress

from ..errors import InputError, WrongAnswer
from ..sat.cnf import Cnf
from ..sat.run import Run
from ..sat.solver import Solver
from ..solving.running import with_clause_in_words


def run_cnf(cnf: Cnf, solver: Solver) -> Run:
    """Run the solver on the formula, and check its model against every clause.

    If the model makes a clause false, the error says what that clause means in the Sudoku.
    """
    try:
        return solver.run_checked(cnf)
    except WrongAnswer as error:
        from .instance import read_instance  # loaded late, because `run` seldom needs it

        with suppress(InputError):  # the formula may be no Sudoku at all
            instance = read_instance(cnf, quietly=True)
            clauses = instance.explained_clauses()
            raise with_clause_in_words(error, clauses, instance.glossary) from None
        raise
