"""The `sudoku-dimacs` command: its list of commands, and the one place that handles errors."""

import errno
import gc
import io
import os
import re
import signal
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial, wraps
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from .. import __version__
from ..errors import Error, InputError, InputWarning
from ..system.signals import STOP_SIGNALS, stopping_on
from .messages import say, show_warning

COMMANDS_BY_PURPOSE = {
    "Solve a puzzle, stage by stage or at once": ("encode", "run", "decode", "solve"),
    "Check and read formulas, and test programs": ("check", "inspect", "grade"),
    "Watch and measure a solver": ("explain", "report", "compare"),
    "Set puzzles": ("generate", "count"),
}
COMMANDS = tuple(name for names in COMMANDS_BY_PURPOSE.values() for name in names)
CLOSED_PIPE_STATUS = 141  # what a shell reports for any program whose reader has gone


class _CommandGroup(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except Exception as error:  # of usage: Gradescope must get its results even then
            is_for_gradescope = re.search("--format[ =]gradescope", " ".join(sys.argv))
            if is_for_gradescope and hasattr(error, "format_message"):
                from .views.grade import print_no_results

                print_no_results(error.format_message())
            raise

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for purpose, names in COMMANDS_BY_PURPOSE.items():
            with formatter.section(purpose):
                helps = (self.commands[name].get_short_help_str(formatter.width) for name in names)
                formatter.write_dl([(n.ljust(8), h) for n, h in zip(names, helps, strict=True)])


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"sudoku-dimacs {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Solve Sudoku by reduction to SAT, with every stage open to inspection.

    \b
    Examples:
      sudoku-dimacs solve p.txt
      sudoku-dimacs encode p.txt > p.cnf
      sudoku-dimacs run p.cnf out        (or: minisat p.cnf out)
      sudoku-dimacs decode out
      sudoku-dimacs check mine.cnf

    \b
    Exit status: 0 done, 1 no solution, a broken rule or a wrong formula,
    2 bad input, 3 the solver is missing, failed or ran out of time.
    """


def _with_error_handling(command: Callable[..., int]) -> Callable[..., None]:
    """A command returns its exit status, or raises an error that has one."""

    @wraps(command)
    def handled(**arguments: Any) -> None:
        raise typer.Exit(_run_and_report_errors(partial(command, **arguments)))

    return handled


def _run_and_report_errors(work: Callable[[], int]) -> int:
    try:
        try:
            return work()
        except Error as error:
            say("error", str(error), error.tip)
            return error.status
        except MemoryError:
            say("error", "this input needs more memory than there is")
            return InputError.status
        finally:
            sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or exiting would try to flush again
        is_closed_pipe_on_windows = (
            os.name == "nt" and error.errno == errno.EINVAL and not error.filename
        )
        if isinstance(error, BrokenPipeError) or is_closed_pipe_on_windows:
            return CLOSED_PIPE_STATUS
        with suppress(OSError):
            say("error", f"{error.filename or 'standard output'}: {error.strerror}")
        return InputError.status


def _replace_closed_streams() -> None:
    """Writing to a closed output then fails as to a full one, and closed messages are dropped."""
    for number, name, access in ((1, "stdout", os.O_RDONLY), (2, "stderr", os.O_WRONLY)):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, access), number)
            setattr(sys, name, open(number, "w"))  # noqa: SIM115 (it stays open)


def build_app(names: Sequence[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        cls=_CommandGroup,
        add_completion=names == COMMANDS,  # so that a run of one command pays nothing for it
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # plain help, which needs no Rich
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in names:
        command = getattr(import_module(f".commands.{name}", __package__), name)
        app.command(name)(_with_error_handling(command))
    return app


def main() -> None:
    not_ignored = [
        each for each in STOP_SIGNALS if signal.getsignal(each) != signal.SIG_IGN
    ]  # mind nohup
    with stopping_on(not_ignored):
        sys.exit(_run())


def _run() -> int:
    _replace_closed_streams()
    warnings.simplefilter("always", InputWarning)
    warnings.showwarning = show_warning
    if isinstance(sys.stdout, io.TextIOWrapper):  # print a title even without its letters
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")
    if os.name == "nt" and sys.stderr.isatty():
        os.system("")  # an old console shows colours only once cmd has run in it
    # Loading only the command that was asked for keeps a short run short.
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    app = build_app(asked or COMMANDS)
    gc.freeze()  # spare the collector what is loaded, also at exit and in the workers
    return _run_and_report_errors(partial(app, prog_name="sudoku-dimacs"))
