"""The record of one run of a student's program: how it ended, and all that it wrote."""

from typing import Literal, NamedTuple

# How a run ended. Only the output of a "finished" run counts. Such a run may have any exit status,
# because a program may use one to say that there is no solution.
Outcome = Literal[
    "finished",
    "crashed",  # it was killed, ended with a stack trace, or its file is missing
    "timed out",
    "over a limit",  # of memory, or of output
    "our fault",  # this machine lacks a tool that it needs, or the temporary folder is full
    "not run",  # after two time-outs in a row, for example
]

MAX_KEPT_LENGTH = 4000  # characters of an input or an output that are kept as evidence


class ProgramRun(NamedTuple):
    """One run of a student's program."""

    outcome: Outcome
    given: str | None  # its input; a build has none
    command: str  # a command line that repeats the run
    complaint: str | None = None  # what went wrong, in words; None if it ended normally
    written: bytes = b""  # the file that it should write, or else its standard output
    output: str = ""  # the same, as text
    printed: str = ""  # its standard output
    errors: str = ""  # its standard error
    stack_trace: str | None = None  # words for a stack trace that it printed, even if it finished
    lacks_a_file: bool = False  # the command names a file that the submission does not have
    has_a_syntax_error: bool = False  # its interpreter has refused it, so it has read no input
    new_files: tuple[str, ...] = ()  # what it has made or changed in its current folder

    @property
    def has_finished(self) -> bool:
        """True if the program ran to its end, so that its output counts."""
        return self.outcome == "finished"

    @property
    def has_ended_by_itself(self) -> bool:
        """True if the program finished or crashed: we did not stop it, or fail to run it."""
        return self.outcome in ("finished", "crashed")


def start_and_end(text: str, length: int) -> str:
    """Return the text, with its middle left out if it is longer than `length`.

    A compiler's first error is at the start, and the exception of a stack trace is at the end.
    """
    half = length // 2
    return text if len(text) <= length else f"{text[:half]}\n...\n{text[-half:]}"
