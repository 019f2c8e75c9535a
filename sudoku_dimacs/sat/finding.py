"""Turn what the user gave to --solver into a `Solver`, or say how to install one.

A program is trusted if it has the name under which a well-known solver is installed: minisat and
minisat2 are trusted. Anything else, such as my-minisat or "python3 dpll.py", has its answers
verified.
"""

import os
import re
import shutil
import sys

from ..errors import InputError, SolverError
from .solver import ARGUMENTS, TIMEOUT, Solver, program_name

# What may follow a known solver's name in the name of its program, as in minisat_core.
INSTALLED_SUFFIX = r"[-.0-9]*(core|simp|static|release)?(\.exe)?"
SCRIPT_SUFFIXES = (".py", ".jar", ".js", ".pl", ".rb")  # minisat.py is somebody's own solver


def find_solver(name: str = "minisat", timeout: float = TIMEOUT) -> Solver:
    """Return the solver that `name` stands for. Raise SolverError if there is none.

    The name is tried as a program on PATH, as one beside the running Python (where `make install`
    puts MiniSat), as the path of a file, and last as a command line for the shell.
    """
    if not timeout > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {timeout:g}")
    for folder in (None, os.path.dirname(sys.executable)):
        if path := shutil.which(name, path=folder):
            return _solver_at(os.path.abspath(path), timeout)
    if os.path.isfile(name) and (path := shutil.which(os.path.abspath(name))):
        return _solver_at(path, timeout)
    if os.path.exists(name):
        tip = f"use chmod +x, or name its interpreter too, as in --solver 'python3 {name}'"
        cause = f"the solver {name} is not an executable file"
        raise SolverError(cause, tip if os.path.isfile(name) else None)
    if len(name.split()) > 1:
        return _untrusted(name, None, timeout, is_a_command_line=True)
    raise SolverError(f"the solver {name} was not found", _how_to_install(name))


def _solver_at(path: str, timeout: float) -> Solver:
    """Return the solver for the program at this path.

    The program's file name decides which arguments it gets, and whether we trust its answers.
    """
    name = program_name(path)
    plain = name.lower().replace("_", "-")
    kind = max((kind for kind in ARGUMENTS if kind in plain), key=len, default=None)
    if kind and re.fullmatch(kind + INSTALLED_SUFFIX, plain):
        return Solver(path, kind, timeout)
    return _untrusted(path, None if name.endswith(SCRIPT_SUFFIXES) else kind, timeout)


def _untrusted(
    path: str, kind: str | None, timeout: float, is_a_command_line: bool = False
) -> Solver:
    """Return an `UntrustedSolver`, which is a solver whose every answer we verify."""
    from .untrusted_solver import UntrustedSolver  # loaded late, because most runs use MiniSat

    return UntrustedSolver(
        path, kind, timeout, find_minisat=find_solver, is_a_command_line=is_a_command_line
    )


def _how_to_install(name: str) -> str:
    """Return a tip for a solver that was not found."""
    if name in ("cadical", "picosat", "cryptominisat5"):
        return f"on Debian or Ubuntu: apt install {name.removesuffix('5')}"
    if name in ("kissat", "glucose"):
        return f"install {name.title()}, or give --solver its path"
    if "minisat" not in name:
        return "give --solver a path, or a command line such as 'python3 dpll.py'"
    return (
        "install MiniSat with apt install minisat (Debian, Ubuntu, WSL), brew install minisat"
        " (macOS), dnf install minisat2 (Fedora) or pacman -S minisat (Arch); or give --solver"
        " a path"
    )
