"""Ask the solver about many small formulas in one run.

Starting the solver takes longer than solving a small formula. But formulas that have no variable
in common can be written one after the other, and the whole is satisfiable exactly if each part is.

We use that to try the same clauses with many values for the cells' variables. Each such *trial*
gets a copy of the clauses on variables of its own. Here 111 is a cell's variable, and 900 a helper:

>>> template = Template.of([[-111, 900], [-900]], cells=[111])
>>> side_by_side([template.trial(true=set()), template.trial(true={111})])
([[-1], [-1, 2], [-2], [3], [-3, 4], [-4]], 4)
"""

from collections.abc import Iterable, Sequence, Set
from typing import NamedTuple

from ..sat.constraints import Clause, dimacs_line, is_false
from ..sat.solver import Solver
from .case import find_model

Clauses = tuple[tuple[int, ...], ...]


class Trial(NamedTuple):
    """The question whether some clauses are satisfiable once the cells' variables have values.

    Its variables are numbered from 1. So the same question about another cell is an equal `Trial`,
    and needs to be asked only once.
    """

    clauses: Clauses
    units: tuple[int, ...]  # a literal for each of the cells' variables, which gives its value
    variables: int  # the number of variables, including helpers


class Template(NamedTuple):
    """Some clauses, prepared so that a `Trial` of them can be made for any values of the cells.

    The variables are renumbered from 1: first those of the cells, and then the helpers.
    """

    clauses: Clauses
    cells: Sequence[int]  # the original numbers of the cells' variables
    variables: int  # the number of variables, including helpers

    @classmethod
    def of(cls, clauses: Sequence[Clause], cells: Sequence[int]) -> "Template":
        """Return the template of these clauses. Every variable not in `cells` is a helper."""
        helpers = sorted({abs(x) for clause in clauses for x in clause}.difference(cells))
        number = {x: new for new, x in enumerate([*cells, *helpers], 1)}
        number |= {-x: -new for x, new in number.items()}
        renumbered = tuple(tuple(number[x] for x in clause) for clause in clauses)
        return cls(renumbered, cells, len(cells) + len(helpers))

    def trial(self, true: Set[int]) -> Trial:
        """Return the trial in which these of the cells' variables are true, and the rest false."""
        units = tuple(new if x in true else -new for new, x in enumerate(self.cells, 1))
        return Trial(self.clauses, units, self.variables)


def side_by_side(trials: Iterable[Trial]) -> tuple[list[Clause], int]:
    """Return one formula for all of these trials, and the number of its variables."""
    formula: list[Clause] = []
    offset = 0
    for trial in trials:
        clauses = [*((unit,) for unit in trial.units), *trial.clauses]
        formula += [[x + offset if x > 0 else x - offset for x in clause] for clause in clauses]
        offset += trial.variables
    return formula, offset


def are_all_satisfiable(trials: Sequence[Trial], solver: Solver) -> bool:
    """Return True if each of the trials is satisfiable. This runs the solver at most once."""
    if not trials:
        return True
    formula, variables = side_by_side(trials)
    model = find_model("".join(map(dimacs_line, formula)), variables, solver)
    if model is not None and any(is_false(clause, model) for clause in formula):
        raise solver.wrong_model_error("its model makes a clause false")
    return model is not None
