"""Work out from a program's exit status and messages how its run ended, and put that into words.

Three endings have to be told apart:

- The program has crashed. We then look for the one line of its messages that names the cause.
- A file that the command names is not in the submission. That is the student's fault.
- An interpreter, a compiler or a library is not on this machine. That is our fault.
"""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path

from .program_run import ProgramRun, start_and_end
from .shell import how_it_ended, is_a_segmentation_fault, last_lines, was_killed

MAX_SEARCHED_LENGTH = 10_000  # characters of the messages that are searched for a missing file
MAX_PRINTED_LENGTH = 2_000_000  # characters of the standard output that are searched for a cause

STACK_TRACE = re.compile(
    r"(?m)^Traceback \(most"  # Python
    r"|^[ \t]+at ([\w$./@]+\.[\w$<>]+ ?\(|.*:\d+:\d+\)?$)"  # Java and C#, or JavaScript
    r"|^\S+\.rb:\d+:in |panicked at|^goroutine \d+ \["  # Ruby, Rust and Go
)
# The first of these patterns that matches a program's messages has the cause in its groups.
CAUSES = [
    r'(?s).*^  File "[^\n]*\n(?>(?: [^\n]*\n)*)([^\n]+)',  # Python: the line below the last frame
    r"(?s).*^Caused by: ([^\n]+)",  # Java: the innermost exception,
    r'^Exception in thread ".*?" (.+)',  # or the only one
    r"^terminate called after throwing an instance of '(.+)'(?:\n  what\(\): +(.+))?",  # C++
    r"panicked at .*:\n(.+)",  # Rust
    r"^.{1,200}?:\d+:in [`'].{0,200}?': (.+ \([\w:]+\))$",  # Ruby: the line above the frames
    r"^(\S+:\d+: syntax error.*)",  # Ruby again, which quotes the source below that line
    r"^([\w.$]*(?:Exception|Error)\b.*)(?:\n.*){0,9}?\n[ \t]+at ",  # any trace that is printed
    # A compiler's first error. The lines of source code that it quotes are indented.
    r"^(?! )(.{0,200}?(?:\berror\b(?:\[\w+\]| \w+\d)?:|undefined reference|\[ERROR\]).*)",
]
# How Python, JavaScript, and Ruby, Perl or a shell say that a program's own text is not valid. The
# same error from `eval` or from parsing JSON is about the program's input, and does not match.
SYNTAX_ERROR = re.compile(
    r'(?m)^(\A  File "<string>|  File "(?!<)).*\n(?:    .*\n){0,3}(Syntax|Indentation|Tab)Error'
    r"|^SyntaxError: (?!.*JSON).*\n +at "
    r"|^\S+\.\w+:( line)? ?\d+: [Ss]yntax error|^syntax error at \S+ line \d"
)
# What a shell prints when a signal has killed a program. The exit status tells that already.
SIGNAL_MESSAGE = re.compile(
    r"(?m)^(\S+ line \d+: +\d+ )?(Segmentation fault|Aborted|Killed|Floating point exception"
    r"|Bus error|Illegal instruction).*"
)
# How shells, interpreters and make say that a file is missing.
NO_SUCH_FILE = re.compile(
    r"(?i)no such file( or directory)?|not found|(cannot|can't|could not) (open|find)( file)?"
    r"|no rule( to make( target)?)?|needed by .*"
)
# How they say that a program cannot be started. The program's name is in one of the groups.
NO_SUCH_PROGRAM = re.compile(
    r"(?<![\w./+-])([\w./+-]+)"
    r"(?:: (?:command )?not found|: bad interpreter|: cannot execute|' is not recognized)"
    r"|(?:env|make|make\[\d+\]): \W?([\w./+-]+)\W?: No such file"
    r"""|No such file or directory: '([\w+-]+)'|Cannot run program "([\w+-]+)["]"""
)
NO_SUCH_MODULE = re.compile(r"(?m)^ModuleNotFoundError: No module named '(\w+)")
# The programs that a teacher's machine is expected to have, if a student's script needs them.
TOOL = re.compile(
    r"(python|pypy|py|javac?|node|ruby|perl|php|lua|bash|zsh|swipl|ghc|runghc|racket|ocaml\w*|julia"
    r"|Rscript|dotnet|mono|scalac?|kotlinc?|go|cargo|rustc|g?cc|[gc]\+\+|clang\+*|c?make|mvn"
    r"|minisat|glucose|cadical|kissat|picosat|cryptominisat|z3)[-.\d]*"
)


def with_ending(run: ProgramRun, command: str, status: int, folder: Path) -> ProgramRun:
    """Return the run with its `outcome` set, and with a `complaint` that says what went wrong.

    This is for a program that has ended by itself, with the exit status `status`, after `command`
    started it in `folder`. A status other than 0 is not enough to count as a crash, because a
    program may use it to say that there is no solution.
    """
    errors, has_output = run.errors, bool(run.output.strip())
    has_a_trace = bool(STACK_TRACE.search(errors))
    trace = ": ".join(["it prints a stack trace", *_cause_in(errors)]) if has_a_trace else None
    run = run._replace(outcome="finished", stack_trace=trace)
    is_a_build = run.given is None
    # Status 0 with no output may still be a failure: `a | b` has only the status of b.
    if status == 0 and (is_a_build or has_output):
        return run
    missing = _missing_file(command, errors, folder)
    similar = missing and _similar_file(missing, folder)
    if not similar and (lacking := _what_this_machine_lacks(command, errors, folder)):
        complaint = f"it needs {lacking}, which this machine does not have"
        return run._replace(outcome="our fault", complaint=complaint)
    if missing and (not has_output or is_a_build):
        complaint = f"there is no {missing}" + (f", but there is {similar}" if similar else "")
        return run._replace(outcome="crashed", complaint=complaint, lacks_a_file=True)
    if status == 0:
        return run._replace(complaint=trace)
    run = run._replace(has_a_syntax_error=bool(SYNTAX_ERROR.search(errors[:MAX_SEARCHED_LENGTH])))
    has_crashed = was_killed(status) or has_a_trace or (run.has_a_syntax_error and not has_output)
    outcome = "crashed" if has_crashed else run.outcome
    return run._replace(outcome=outcome, complaint=_how_it_failed(status, run))


def _how_it_failed(status: int, run: ProgramRun) -> str:
    """Return words such as "it ended with exit status 1: KeyError: 9".

    Some compilers print their errors on standard output. If no message names a cause, we quote the
    last line, except after a segmentation fault, which comes without any last words.
    """
    printed = start_and_end(run.printed, MAX_PRINTED_LENGTH)
    said = _cause_in(run.errors) or _cause_in(printed)
    if not said and not is_a_segmentation_fault(status):
        said = last_lines(SIGNAL_MESSAGE.sub("", run.errors), 1)
    return ": ".join([f"it {how_it_ended(status)}", *said])


def _cause_in(messages: str) -> list[str]:
    """Return the line or two that name the cause of a crash or of a compiler's error, or []."""
    for pattern in CAUSES:
        # A pattern that starts with (?s) skips ahead by itself, to its last match.
        search = re.match if pattern.startswith("(?s)") else re.search
        if found := search(pattern, messages, re.MULTILINE):
            return last_lines("\n".join(filter(None, found.groups())), 2)
    return []


def words_of(command: str) -> list[str]:
    """Return the words of a command line, without quotes and signs such as | and >.

    >>> words_of("python3 'enc.py' <in.txt")
    ['python3', 'enc.py', 'in.txt']
    """
    return re.findall(r"[^\s;&|<>()'\"=:]+", command)


def _missing_file(command: str, errors: str, folder: Path) -> str | None:
    """Return a file that the command names and the submission lacks, or None if we see none.

    The program's standard error, `errors`, must say that the file is missing, and it must really
    be.
    """
    lines = errors[:MAX_SEARCHED_LENGTH].splitlines()
    other_words = (NO_SUCH_FILE.sub(" ", line) for line in lines if NO_SUCH_FILE.search(line))
    named = re.findall(r"[\w.+-]+", " ".join(other_words))
    for word in words_of(command):
        is_named = Path(word).name in {*named, *(each.rstrip(".") for each in named)}
        if is_named and not word.isdecimal() and not _exists(word, folder):
            return word
    return None


def _exists(word: str, folder: Path) -> bool:
    """Return True if the word names a file in the submission's folder, or a program on PATH."""
    return os.path.exists(folder / word) or (Path(word).name == word and bool(shutil.which(word)))


def _similar_file(word: str, folder: Path) -> Path | None:
    """Return a file whose name differs from the word only by its case, its suffix or its folder."""
    name = Path(word).name.lower()
    near = (path for depth in ("*", "*/*", "*/*/*") for path in sorted(folder.glob(depth)))
    for path in filter(Path.is_file, near):
        if name in (path.name.lower(), path.stem.lower()):
            return path.relative_to(folder)
    return None


def _what_this_machine_lacks(command: str, errors: str, folder: Path) -> str | None:
    """Return the name of a tool or a Python module that the run needed and did not find."""
    for name in map("".join, NO_SUCH_PROGRAM.findall(errors)):
        name = _interpreter_of(folder / name) or name
        is_the_students_file = re.search(r"^[^/].*/|^\./|\.[a-z]", name)
        is_a_tool = name in words_of(command) or TOOL.fullmatch(Path(name).name)
        if is_a_tool and not is_the_students_file and not shutil.which(name):
            return name
    if (module := NO_SUCH_MODULE.search(errors)) and not _similar_file(module[1], folder):
        return f"the Python module {module[1]}"
    return None


def _interpreter_of(script: Path) -> str | None:
    """Return the program that a script's #! line names, or None if there is no such line.

    If that interpreter is missing, a shell says that the script itself is not found.
    """
    with suppress(OSError), script.open("rb") as file:
        if named := re.match(rb"#! *([!-~]+)", file.readline(200)):
            return named[1].decode()
    return None
