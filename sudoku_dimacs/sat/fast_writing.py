"""A speed trick: write the clauses of many constraints without making a list for each clause.

You can skip this module. `dimacs_lines(constraints)` returns the same text as this plain code,
which uses two functions of `constraints.py`, and a test holds it to that:

    "".join(dimacs_line(clause) for each in constraints for clause in clauses_of(each))
"""

from collections.abc import Iterable

from .constraints import AtLeastOne, Constraint, Literal


def dimacs_lines(constraints: Iterable[Constraint]) -> str:
    """Return the constraints' clauses as DIMACS text, with "at most one" written pairwise."""
    spelled, first, second = _LITERAL, _FIRST_OF_A_PAIR, _SECOND_OF_A_PAIR
    pieces: list[str] = []
    for constraint in constraints:
        literals = constraint.literals
        if type(constraint) is AtLeastOne:
            for literal in literals:
                pieces.append(spelled[literal])
            pieces.append("0\n")
        elif len(literals) > 1:
            later = [""]
            for b in literals:
                later.append(second[b])
            # One join writes all pairs that start with a. For a = 1, it is
            # "-1 ".join(["", "-2 0\n", "-3 0\n"]), which gives "-1 -2 0\n-1 -3 0\n".
            for a in literals:
                del later[1]
                pieces.append(first[a].join(later))
    return "".join(pieces)


class _TextCache(dict[Literal, str]):
    """A table from each literal to its text, with all of the texts formatted alike.

    To look a text up is twice as fast as to format it again.
    """

    def __init__(self, form: str) -> None:
        self.form = form

    def __missing__(self, literal: Literal) -> str:
        text = self[literal] = self.form % literal
        return text


_LITERAL = _TextCache("%d ")
_FIRST_OF_A_PAIR = _TextCache("-%d ")
_SECOND_OF_A_PAIR = _TextCache("-%d 0\n")
