"""Why a student's program failed, going by its exit status and its messages."""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path

from ...system.shell import how_it_ended, last_lines, was_killed
from ..arrival import words_of

STACK_TRACE = re.compile(
    r"(?m)^Traceback \(most"  # Python
    r"|^[ \t]+at ([\w$./@]+\.[\w$<>]+ ?\(|.*:\d+:\d+\)?$)"  # Java and C#, or JavaScript
    r"|^\S+\.rb:\d+:in |panicked at|^goroutine \d+ \["  # Ruby, Rust and Go
)
# The first of these that is in a program's messages has the cause. Else their last line has it.
CAUSES = [
    r'(?s).*^  File "[^\n]*\n(?: [^\n]*\n)*+([^\n]+)',  # Python: below the last frame
    r"(?s).*^Caused by: ([^\n]+)",  # Java: the innermost exception,
    r'^Exception in thread ".*?" (.+)',  # or the only one
    r"^terminate called after throwing an instance of '(.+)'(?:\n  what\(\): +(.+))?",  # C++
    r"panicked at .*:\n(.+)",  # Rust
    r"^([\w.$]*(?:Exception|Error)\b.*)(?:\n.*){0,9}?\n[ \t]+at ",  # any trace that is printed
    # A compiler's first error. The lines of source that it quotes are indented.
    r"^(?! )(.{0,200}?(?:\berror\b(?:\[\w+\]| \w+\d)?:|undefined reference|\[ERROR\]).*)",
]
SHELLS_WORD = re.compile(  # for a signal, which the exit status has told already
    r"(?m)^(\S+ line \d+: +\d+ )?(Segmentation fault|Aborted|Killed|Floating point exception"
    r"|Bus error|Illegal instruction).*"
)
OUT_OF_MEMORY = re.compile(  # in C, a malloc that is refused ends in a segmentation fault
    r"(?i)MemoryError|out.?of.?memory|bad_alloc|malloc|allocate memory|memory allocation"
    r"|insufficient memory|could not reserve|ulimit|Segmentation fault|: Killed"
)
NOT_THERE = re.compile(r"(?i)no such file|not found|(cannot|can't|could not) (open|find)|no rule")
NOT_FOUND = re.compile(  # as shells and cmd say it, and as env and make do
    r"(?<![\w./+-])([\w./+-]+)"
    r"(?:: (?:command )?not found|: bad interpreter|: cannot execute|' is not recognized)"
    r"|(?:env|make|make\[\d+\]): \W?([\w./+-]+)\W?: No such file"
)
TOOL = re.compile(
    r"(python|pypy|py|javac?|node|ruby|perl|php|lua|bash|zsh|swipl|ghc|runghc|racket|ocaml\w*|julia"
    r"|Rscript|dotnet|mono|scalac?|kotlinc?|go|cargo|rustc|g?cc|[gc]\+\+|clang\+*|c?make|mvn)[-.\d]*"
)


def has_crashed(status: int, errors: str) -> bool:
    """Any other exit status, with any words, may be a way to say that there is no solution."""
    return was_killed(status) or (status != 0 and bool(STACK_TRACE.search(errors)))


def complaint(status: int, errors: str, printed: str, memory: int) -> str:
    """Some compilers and runtimes print their errors on standard output."""
    ending, said = how_it_ended(status), cause_in(errors) or cause_in(printed)
    if not said and "Segmentation" not in ending:  # which comes without any last words
        said = last_lines(SHELLS_WORD.sub("", errors), 1)
    cause = ": ".join([f"it {ending}", *said])
    is_about_memory = OUT_OF_MEMORY.search(cause + errors[-2000:] + printed[-2000:])
    return f"{cause} (its memory limit is {memory} MB)" if is_about_memory else cause


def stack_trace(errors: str) -> str | None:
    """A program may catch its exception, print that, and end as if all were well."""
    if STACK_TRACE.search(errors):
        return ": ".join(["it prints a stack trace", *cause_in(errors)])
    return None


def cause_in(messages: str) -> list[str]:
    """In one line or two."""
    for pattern in CAUSES:
        search = re.match if pattern.startswith("(?s)") else re.search  # the last one, or the first
        if found := search(pattern, messages, re.MULTILINE):
            return last_lines("\n".join(filter(None, found.groups())), 2)
    return []


def misnamed_file(command: str, errors: str, folder: Path) -> str | None:
    """A file that the command needs may be there in another case, or in another folder."""
    not_there = " ".join(line for line in errors[:10_000].splitlines() if NOT_THERE.search(line))
    for word in sorted(words_of([command])):
        name = Path(word).name
        if (
            name
            and name in not_there
            and not os.path.exists(folder / word)
            and not shutil.which(word)
        ):
            near = (path for depth in ("*", "*/*", "*/*/*") for path in sorted(folder.glob(depth)))
            for path in filter(Path.is_file, near):
                is_its_source = path.stem.lower() == name.lower() and path.stem != name
                if path.name.lower() == name.lower() or is_its_source:
                    return f"there is no {word}, but there is {path.relative_to(folder)}"
    return None


def lacking_tool(command: str, errors: str, folder: Path) -> str | None:
    """An interpreter or compiler that it needed, and that this machine does not have."""
    for name in map("".join, NOT_FOUND.findall(errors)):
        name = _interpreter_of(folder / name) or name
        is_a_file_of_theirs = re.search(r"^[^/].*/|\.[a-z]", name)
        is_a_tool = name in words_of([command]) or TOOL.fullmatch(Path(name).name)
        if is_a_tool and not is_a_file_of_theirs and not shutil.which(name):
            return name
    return None


def _interpreter_of(script: Path) -> str | None:
    """If its first line names one that is missing, a shell says that the script is not found."""
    with suppress(OSError), script.open("rb") as file:
        if named := re.match(rb"#! *([!-~]+)", file.readline(200)):
            return named[1].decode()
    return None
