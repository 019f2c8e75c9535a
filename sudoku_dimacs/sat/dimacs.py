"""Read a DIMACS CNF file, even one that was edited by hand or written by another program.

    c a comment
    p cnf 2 2       the problem line, or `p` line: 2 variables and 2 clauses
    1 2 0           the clause "x1 or x2"
    -1 0            the clause "not x1"

A file with a small flaw, such as a wrong count in its `p` line, is read all the same, and the flaw
is kept as a `Fault`. A file whose clauses cannot be told apart raises an InputError.
"""

import re
from array import array
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice

from ..errors import InputError, warn
from ..text import Line, Source, on_lines, plural, quoted
from .cnf import ADDED_FAMILY, MAX_CLAUSES, Cnf
from .fault import Fault
from .literals import MAX_LINE_LENGTH, read_literals
from .problem_line import declared_variables, problem_line_faults, promised_clauses
from .recognising import COMMENT, FILLED_LINE, OUR_MARK, could_be_dimacs

MAX_LITERALS = 80_000_000
MAX_COMMENT_LINES = 100_000  # we keep at most this many of a file's opening comments

ADDED_MARK = f"\nc {ADDED_FAMILY}: "  # `encode` writes this comment above the clauses of --add
ENCODE_TIP = "a formula goes here: make one from a puzzle with encode"
P_LINE = re.compile(r"^[ \t]*([pP].*)", re.MULTILINE)
END_MARK = re.compile(r"^[ \t]*%[ \t]*$", re.MULTILINE)  # SATLIB's files end in "%" and "0"


def read_cnf(source: Source, quietly: bool = False) -> Cnf:
    """Return the formula in the source. Also warn of its faults, unless `quietly` is set."""
    parts = _Parts(source)
    literals, lines = array("i"), array("i")
    unended: list[int] = []  # the lines that do not end in 0
    faults: list[Fault] = []
    while parts.clauses:
        faults += _glued_lines(parts.clauses[0])
        unended += _read_block(source, parts.clauses.popleft(), literals, lines)
        _check_size(source, len(lines), len(literals) - len(lines))
    if not literals and promised_clauses(parts.p_lines) != 0:
        raise source.error(0, "this formula is empty", ENCODE_TIP)
    if literals and 0 not in literals:
        raise source.error(lines[0], "no clause ends in 0", "put a 0 after each one")
    if literals and literals[-1] and len(unended) > 1:
        raise source.error(
            unended[0], _missing_zero_message("this line", unended), "end each clause with 0"
        )
    if literals and literals[-1]:
        raise source.error(lines[-1], "the last clause does not end in 0", "is the file cut off?")
    declared = declared_variables(parts.p_lines)
    cnf = Cnf(source, literals, lines, parts.comments, declared, faults, parts.added_mark)
    # If the p line has the right count, lines without a 0 are only long clauses that were wrapped.
    if unended and promised_clauses(parts.p_lines) != len(lines):
        short = _missing_zero_message(f"line {unended[0]}", unended)
        faults.append(Fault("no-zero", short, ": a clause goes on until its 0", unended[0]))
    faults += [*problem_line_faults(parts.p_lines, cnf), *_empty_clauses(cnf), *parts.faults]
    is_counted = promised_clauses(parts.p_lines) == len(lines)
    for fault in [] if quietly else faults:
        if not (fault.kind == "empty-clause" and is_counted and _is_from_encode(fault, cnf)):
            warn(f"{source.name}: {fault.message}")
    return cnf


def _is_from_encode(empty_clause: Fault, cnf: Cnf) -> bool:
    """Return True if `encode` writes empty clauses at this place of such a file.

    It does so for `--add false`, and for givens that the `reduced` encoding or a rule leaves no
    room for.
    """
    header = "\n".join(text for _, text in cnf.comments)
    is_built_in = re.search(r"(?m)^(encoding: reduced|rule: )", header)
    return header.startswith(OUR_MARK) and (
        bool(is_built_in) or cnf.was_added(empty_clause.line or 0)
    )


def _missing_zero_message(first: str, lines: list[int]) -> str:
    """Return a message such as "line 4 does not end in 0, like 2 lines below it".

    `lines` are the numbers of all such lines, and `first` is what to call the first, here "line 4".
    """
    others = f", like {plural(len(lines) - 1, 'line')} below it" if lines[1:] else ""
    return f"{first} does not end in 0{others}"


def _non_blank_lines(first: int, text: str) -> Iterator[Line]:
    """Yield the lines that are not blank, with their numbers. The text starts at line `first`."""
    return (line for line in zip(count(first), map(str.strip, text.split("\n"))) if line[1])


class _Parts:
    """A file sorted into its opening comments, its `p` lines and the text of its clauses.

    Sorting is quick and parsing the numbers is slow, so a file that is too large is refused here.
    """

    def __init__(self, source: Source) -> None:
        self.comments: list[Line] = []
        self.p_lines: list[Line] = []
        self.clauses: deque[Line] = deque()  # blocks of many lines
        self.faults: list[Fault] = []
        self.added_mark = 0  # the line of ADDED_MARK, if the file has it
        blocks, clauses, words = source.blocks(MAX_LINE_LENGTH), 0, 0
        for first, text in blocks:
            if (at := f"\n{text}".find(ADDED_MARK)) >= 0:
                self.added_mark = first + text.count("\n", 0, at)
            if not self.clauses and not self._has_begun(source, first, text):
                continue
            text = self._only_clauses(first, text)
            if end := "%" in text and END_MARK.search(text):
                self.clauses.append((first, text[: end.start()]))
                self._look_past(first + text.count("\n", 0, end.start()), text[end.end() :], blocks)
                return
            self.clauses.append((first, text))
            clauses, words = clauses + text.count(" 0\n"), words + text.count(" ")
            _check_size(source, clauses, (words - clauses) // 2)  # spaces may be doubled

    def _has_begun(self, source: Source, first: int, text: str) -> bool:
        """Add the block's opening comments to `comments`, and return True if a formula follows.

        The *block* is `text`, a piece of the file that starts at line `first`. Return False if it
        has only comments. Raise InputError if something other than a formula follows them.
        """
        begun = FILLED_LINE.search(text)
        opening = text[: begun.start()] if begun else text
        room = MAX_COMMENT_LINES - len(self.comments)
        comments = islice(_non_blank_lines(first, opening), room)
        self.comments += ((number, line[1:].strip()) for number, line in comments)
        if not begun:
            return False
        if could_be_dimacs(text):
            return True
        cause = f"expected the line 'p cnf VARIABLES CLAUSES', found {quoted(begun[1].strip())}"
        raise source.error(first + opening.count("\n"), cause, ENCODE_TIP)

    def _only_clauses(self, first: int, text: str) -> str:
        """Return the text with comments and `p` lines made blank. The `p` lines go to `p_lines`.

        The text starts at line `first` of the file. Only the part up to its last letter c or p is
        searched, which in most files is a few lines.
        """
        last_letter = max(map(text.rfind, "cpP"))
        end = text.find("\n", max(last_letter, 0)) + 1 or len(text)
        head = COMMENT.sub(r"\1", text[:end])
        if "p" in head or "P" in head:
            lines = _non_blank_lines(first, head)
            self.p_lines += (line for line in lines if line[1].startswith(("p", "P")))
            head = P_LINE.sub("", head)
        return head + text[end:]

    def _look_past(self, line: int, rest: str, blocks: Iterator[Line]) -> None:
        """Record a fault if clauses follow the % on this line, which marks the end of the formula.

        We look only at `rest`, which is the rest of the current block of lines, and at the next
        block.
        """
        rest += "".join(text for _, text in islice(blocks, 1))
        if re.search(r"[1-9]", COMMENT.sub(r"\1", rest)):
            dropped = f"the % on line {line} ends the formula, and the clauses below it are dropped"
            effect = ". MiniSat stops there with a parse error"
            self.faults.append(Fault("end-mark", dropped, effect, line))


def _check_size(source: Source, clauses: int, literals: int) -> None:
    """Raise InputError if this many clauses, or this many literals, are over our limits."""
    if clauses > MAX_CLAUSES:
        raise source.error(0, f"this formula has over {MAX_CLAUSES:,} clauses")
    if literals > MAX_LITERALS:
        raise source.error(0, f"this formula has over {MAX_LITERALS:,} literals")


def _read_block(
    source: Source, block: Line, literals: "array[int]", lines: "array[int]"
) -> list[int]:
    """Parse a block of clauses, and return the numbers of its lines that do not end in 0.

    `block` is the number of its first line, and its text. The block's literals are appended to
    `literals`. For each clause, the number of the line on which it starts is appended to `lines`.
    The usual block has exactly one clause on each line, and is parsed in one go, which is faster.
    """
    filled, unended = list(_non_blank_lines(*block)), []
    if not literals or not literals[-1]:
        with suppress(InputError):  # the loop below raises it again, with the right line
            found = read_literals(source, *block)
            if found.count(0) == len(filled) and all(text.endswith(" 0") for _, text in filled):
                literals += found
                lines.fromlist([number for number, _ in filled])
                return []
    for number, text in filled:
        for literal in read_literals(source, number, text):
            if not literals or not literals[-1]:
                lines.append(number)
            literals.append(literal)
        if literals[-1]:
            unended.append(number)
    return unended


def _glued_lines(block: Line) -> Iterator[Fault]:
    """Yield a fault for a line on which the 0 that ends a clause has run into the next literal.

    That happens when "1 2 0" is appended to a file that ends in "64 0" with no line break, and
    gives "64 01 2 0". A block with more such numbers than one is taken to pad its numbers with
    zeros.
    """
    first, text = block
    if not re.search(r" 0[0-9]", text):  # this only saves time
        return
    [found, *others] = islice(re.finditer(r"(?<![0-9])0[0-9]+", text), 2)
    if not others:
        line = first + text.count("\n", 0, found.start())
        short = f"line {line} has {quoted(found[0])}, so a line break may be missing after a 0"
        effect = ". MiniSat reads that as one number, which joins two clauses into one"
        yield Fault("no-zero", short, effect, line)


def _empty_clauses(cnf: Cnf) -> Iterator[Fault]:
    """Yield a fault if the formula has an empty clause, which is a 0 with no literal before it."""
    if not cnf.literals or (cnf.literals[0] and bytes(8) not in cnf.literals.tobytes()):
        return  # no two zeros stand side by side
    if lines := [line for line, clause in zip(cnf.lines, cnf.clauses(), strict=True) if not clause]:
        empty = f"a lone 0, {on_lines(lines)}, is an empty clause"
        effect = ", which nothing makes true. MiniSat will say UNSAT"
        if cnf.lines.count(lines[0]) > 1:
            hint = ". Is 0 used as a variable? They start at 1"
            yield Fault("variable-0", empty, effect + hint, lines[0])
        else:
            yield Fault("empty-clause", empty, effect, lines[0])
