"""Why a student's program failed, going by its exit status and its messages."""

import re
import shutil
from contextlib import suppress
from pathlib import Path

from ..sat.shell import how_it_ended, last_lines, was_killed

# Of Python, Java, JavaScript, Ruby, Rust and Go.
STACK_TRACE = re.compile(
    r"^Traceback \(most|^\s+at \S.*(\)|:\d+)$|^\S+\.rb:\d+:in |panicked at|^goroutine \d+ \[",
    re.MULTILINE,
)
OUT_OF_MEMORY = re.compile(r"memory|alloc|heap|could not reserve", re.IGNORECASE)

# As shells, env and make say it, and as cmd does.
NOT_FOUND = re.compile(
    r"([\w./+-]+)(?:: (?:command )?not found|: bad interpreter|: cannot execute|' is not recog)"
    r"|(?:env|make\S*): \W?([\w./+-]+)\W?: No such file"
)
TOOL = re.compile(
    r"(python|pypy|py|javac?|node|ruby|perl|php|lua|bash|zsh|swipl|ghc|runghc|racket|ocaml\w*|julia"
    r"|Rscript|dotnet|mono|scalac?|kotlinc?|go|cargo|rustc|g?cc|[gc]\+\+|clang\+*|c?make|mvn)[-.\d]*"
)


def has_crashed(status: int, errors: str) -> bool:
    """Any other exit status, with any words, may be a way to say that there is no solution."""
    return was_killed(status) or (status != 0 and bool(STACK_TRACE.search(errors)))


def complaint(status: int, errors: str, memory: int) -> str:
    cause = ": ".join([f"it {how_it_ended(status)}", *last_lines(errors, 1)])
    if was_killed(status) or OUT_OF_MEMORY.search(errors):  # in C, a failed malloc is a segfault
        return f"{cause} (its memory limit is {memory} MB)"
    return cause


def lacking_tool(command: str, errors: str, folder: Path) -> str | None:
    """An interpreter or compiler that it needed, and that this machine does not have."""
    for name in map("".join, NOT_FOUND.findall(errors)):
        name = _interpreter_of(folder / name) or name
        is_a_file_of_theirs = re.search(r"^[^/].*/|\.[a-z]", name)
        is_a_tool = name in re.split(r"[\s;&|()]", command) or TOOL.fullmatch(Path(name).name)
        if is_a_tool and not is_a_file_of_theirs and not shutil.which(name):
            return name
    return None


def _interpreter_of(script: Path) -> str | None:
    """If its first line names one that is missing, a shell says that the script is not found."""
    with suppress(OSError), script.open("rb") as file:
        if named := re.match(rb"#! *([!-~]+)", file.readline(200)):
            return named[1].decode()
    return None
