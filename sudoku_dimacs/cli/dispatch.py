"""Run the command that the command line asks for, and report its errors.

The library Typer parses the command line. Each command is a function in `commands/`, which returns
its exit status or raises an `Error`. This module is the one place that turns such an error into a
message and an exit status.
"""

import errno
import gc
import io
import os
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial, wraps
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup, TyperOption

from .. import __version__
from ..errors import Error, InputError, InputWarning
from ..text import listed
from .messages import say, show_warning

# The headings under which --help lists the commands.
COMMANDS_BY_PURPOSE = {
    "Solve a puzzle, stage by stage or at once": ("encode", "run", "decode", "solve"),
    "Check and read formulas, and test programs": ("check", "inspect", "grade"),
    "Watch and measure a solver": ("explain", "report", "compare"),
    "Make puzzles, and count solutions": ("generate", "count"),
}
COMMANDS = tuple(name for names in COMMANDS_BY_PURPOSE.values() for name in names)
CLOSED_PIPE_STATUS = 141  # the usual status of a program whose output is cut off, as by `head`
# The errors that mean a lack of something, and are not the fault of any one file.
SHORTAGES: dict[int | None, str] = {
    errno.EMFILE: "open files",
    errno.ENFILE: "open files",
    errno.ENOMEM: "memory",
}


class _CommandGroup(TyperGroup):
    """Typer's group of commands, changed in how it lists them and how it reports wrong options."""

    def invoke(self, ctx: Any) -> Any:
        """Run the command. Under --format gradescope, report a wrong option in that format too.

        Gradescope, a site for grading, shows a student only what is in the results that we print.
        The options could not be parsed, so we look for the format in the raw command line.
        """
        try:
            return super().invoke(ctx)
        except Exception as error:
            is_for_gradescope = re.search("--format[ =]gradescope", " ".join(sys.argv))
            if is_for_gradescope and hasattr(error, "format_message"):  # one of Typer's errors
                from .views.grade import print_no_results

                print_no_results(error.format_message())
            raise

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Write the list of commands for --help, grouped by their purpose."""
        for purpose, names in COMMANDS_BY_PURPOSE.items():
            with formatter.section(purpose):
                helps = (self.commands[name].get_short_help_str(formatter.width) for name in names)
                formatter.write_dl([(n.ljust(8), h) for n, h in zip(names, helps, strict=True)])


class _Command(TyperCommand):
    """Typer's command, whose help for --variant lists the names from the table of rules."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        """Write the help. The rules are loaded only now, so that other runs start quickly."""
        from ..encoding.variants import named_variants

        names = named_variants()
        for option in self.params:
            if isinstance(option, TyperOption) and option.name == "variant" and option.help:
                option.help = option.help.format(variants=listed(names, len(names), "or"))
        super().format_help(ctx, formatter)


def _print_version(wanted: bool) -> None:
    """Print the version and exit, if --version was given."""
    if wanted:
        print(f"sudoku-dimacs {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Solve Sudoku with a SAT solver, and look at every stage on the way.

    A puzzle is encoded as a formula, the solver is run on that formula, and the solver's result is
    decoded into a grid. The command solve does all three stages at once.

    \b
    Examples:
      sudoku-dimacs solve p.txt
      sudoku-dimacs encode p.txt > p.cnf
      sudoku-dimacs run p.cnf out        (or: minisat p.cnf out)
      sudoku-dimacs decode out
      sudoku-dimacs check mine.cnf

    \b
    Exit status:
      0  The command did its job.
      1  There is no solution, or a grid, a formula or a program is wrong.
      2  The input or an option cannot be used.
      3  The solver is missing, failed or ran out of time, or we cannot decide.
    """


def _with_error_handling(command: Callable[..., int]) -> Callable[..., None]:
    """Wrap a command for Typer, so that its errors are reported and we exit with its status."""

    @wraps(command)
    def handled(**arguments: Any) -> None:
        raise typer.Exit(_run_and_report_errors(partial(command, **arguments)))

    return handled


def _run_and_report_errors(work: Callable[[], int]) -> int:
    """Call `work` and return its exit status. If it fails, print the error and return a status.

    The outer `try` is for errors of the operating system, such as a full disk or a closed pipe.
    Those can also occur while another error is being printed.
    """
    try:
        try:
            return work()
        except Error as error:
            say("error", str(error), error.tip)
            return error.status
        except MemoryError:
            say("error", "there is not enough memory for this input")
            return InputError.status
        finally:
            sys.stdout.flush()
    except OSError as error:
        return _report_system_error(error)


def _report_system_error(error: OSError) -> int:
    """Print an error of the operating system, unless it is a closed pipe, and return a status."""
    with suppress(OSError):
        # Discard the unwritten output. Otherwise Python would try it again on exit, and fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    is_closed_pipe_on_windows = (
        os.name == "nt" and error.errno == errno.EINVAL and not error.filename
    )
    if isinstance(error, BrokenPipeError) or is_closed_pipe_on_windows:
        return CLOSED_PIPE_STATUS
    with suppress(OSError):
        if error.errno in SHORTAGES:
            cause = f"this machine lets us have no more {SHORTAGES[error.errno]}"
            say("error", f"{cause}: {error.strerror}", "try a lower number for --jobs")
        else:
            say("error", f"{error.filename or 'standard output'}: {error.strerror}")
    return InputError.status


def _replace_closed_streams() -> None:
    """Put the null device in place of standard output or standard error, if it is closed.

    Python sets a closed stream to None, which would cause a traceback. The new standard output is
    opened read-only, so that writing to it fails and is reported. Messages are simply dropped.
    """
    for number, name, access in ((1, "stdout", os.O_RDONLY), (2, "stderr", os.O_WRONLY)):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, access), number)
            setattr(sys, name, open(number, "w"))  # noqa: SIM115 (it stays open)


def build_app(names: Sequence[str] = COMMANDS) -> typer.Typer:
    """Return the Typer application with these commands. Only their modules are imported."""
    app = typer.Typer(
        callback=_root,
        cls=_CommandGroup,
        add_completion=names == COMMANDS,  # shell completion would slow down a single command
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # plain help, so that Rich does not have to be loaded
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in names:
        command = getattr(import_module(f".commands.{name}", __package__), name)
        app.command(name, cls=_Command)(_with_error_handling(command))
    return app


def run_command_line() -> int:
    """Set up the output streams and the warnings, run the command, and return its exit status."""
    _replace_closed_streams()
    warnings.simplefilter("always", InputWarning)
    warnings.showwarning = show_warning
    if isinstance(sys.stdout, io.TextIOWrapper):
        # If the output's encoding lacks a letter of a puzzle's title, print an escape for it.
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")
    if os.name == "nt" and sys.stderr.isatty():
        os.system("")  # an old Windows console shows colours only after cmd.exe has run in it
    # Loading only the command that was asked for keeps a short run short.
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    app = build_app(asked or COMMANDS)
    # The loaded modules never become garbage, so the garbage collector need not look at them again.
    gc.freeze()
    return _run_and_report_errors(partial(app, prog_name="sudoku-dimacs"))
