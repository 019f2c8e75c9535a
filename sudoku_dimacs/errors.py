"""The few ways to fail, each with its exit status, and the two ways to go on with a word."""

import warnings


class Error(Exception):
    """A failure that names its place and cause. `tip` is the way out, where there is one."""

    status: int

    def __init__(self, message: str, tip: str | None = None) -> None:
        super().__init__(message)
        self.tip = tip
        self.short = message  # without the file's name, for a table that has it already


class InputError(Error):
    """A file or an option cannot be used."""

    status = 2


class SolverError(Error):
    """The solver is missing, failed or ran out of time. This never means "no solution"."""

    status = 3


class OutOfTime(SolverError):
    """The solver was stopped at its time limit."""


class WrongAnswer(SolverError):
    """The solver's verdict or model has been shown to be false."""

    clause: int | None = None  # the number of one that its model makes false


class InputWarning(UserWarning):
    """The input can be used, but may not be what its author meant."""


class Note(InputWarning):
    """Nothing is amiss, but something had to be assumed."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)


def note(message: str) -> None:
    warnings.warn(message, Note, stacklevel=2)
