"""The kinds of error that the program raises, and the two kinds of warning.

Each error knows the exit status that the command ends with. Nothing is printed here:
`cli/dispatch.py` catches an error, and prints its message and its tip.
"""

import warnings


class Error(Exception):
    """A failure, with a message that names its place and its cause.

    `tip` tells the user what to do about it, if there is something to do.
    """

    status: int

    def __init__(self, message: str, tip: str | None = None) -> None:
        super().__init__(message)
        self.tip = tip
        self.short = message  # the message without the file's name, for use in a table


class InputError(Error):
    """A file or an option that the user gave cannot be used."""

    status = 2


class SolverError(Error):
    """The solver is missing, failed or ran out of time. This never means "no solution"."""

    status = 3


class OutOfTime(SolverError):
    """The solver was stopped at its time limit."""


class FormulaRefused(SolverError):
    """The solver could not parse the text of the formula."""


class WrongAnswer(SolverError):
    """We have shown that the solver's verdict or its model is false."""

    clause: int | None = None  # the number of a clause that the solver's model makes false


class InputWarning(UserWarning):
    """The input can be used, but may not be what its author meant."""


class Note(InputWarning):
    """Nothing is wrong with the input, but we had to assume something, and tell the user what."""


def warn(message: str) -> None:
    """Issue an InputWarning, which the command line prints as "warning: ..."."""
    warnings.warn(message, InputWarning, stacklevel=2)


def note(message: str) -> None:
    """Issue a Note, which the command line prints as "note: ..."."""
    warnings.warn(message, Note, stacklevel=2)
