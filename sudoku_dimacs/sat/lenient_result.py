"""Find a result in whatever a solver printed, even if the solver is a student's own.

You can skip this module if you only want to know how MiniSat's result is read: `result.py` does
that, and for the output of the well-known solvers the two modules agree.

The *verdict* is a line that says only SAT or UNSAT, perhaps with a label or as a short sentence.
The *model* is the literals that follow that line, or else the literals just above it.

>>> read_result(Source.of("Solving...\\nSatisfiable\\n[1, -2, 3]\\ntook 0.2 s\\n")).model
frozenset({1, 3})
"""

import re
from array import array
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise, takewhile
from pathlib import Path

from ..errors import InputError
from ..text import Line, Source, quoted, without_colours
from .cnf import MAX_VARIABLES
from .literals import MAX_LINE_LENGTH, read_literals
from .no_verdict import EXPECTED_OUTPUT_TIP, its_end
from .result import Result, Satisfiability, result_with_model

MAX_VERDICT_LENGTH = 300  # characters; a longer line is not taken for a verdict
SUBJECT = (
    r"(formula|problem|instance|expression|input|cnf|clauses|result|answer|verdict|status|solution"
    r"|dpll|cdcl|solver)"
)
VERDICT = re.compile(
    rf"""\W{{0,9}} (?!.*\b(if|whether|expected)\b)
    (s\ + | (?P<start>([\w./-]+\ +){{0,3}} (\S*{SUBJECT}|outcome|output|satisfiability|it)
        (\ *[:=] | \ +(is|are|was):?) \W{{0,9}})                       # Result: or The formula is
        | is\ [a-z ]+\ (?=\w+\?\ *\w))?                                # Is it SAT? yes
    (?P<negated>not[ _] | n't\ )? (?P<word>SAT|UNSAT|INDET|UNKNOWN) (ISFIABLE|ERMINATE)?
    (\ *[:=?]\ * (?P<answer>true|yes|false|no))?                       # Satisfiable: no
    (?(start) (,?\ (with|under|by)\b[a-z ]*)?)                         # with this model
    \W{{0,9}} ((?<=\W)(in\ |time\W+)?[0-9.]+\ *(m?s|sec|seconds)\W{{0,9}})?  # SAT (0.2 s)
    """,
    re.IGNORECASE | re.VERBOSE,
)
# A verdict may be followed by another sentence, as in "It is satisfiable. See out.txt".
FIRST_SENTENCE = re.compile(r"(?i)(.*satisfiable[.!]) +(?!.*(sat|\bno\b|\bnot\b|n't)).*")
# A variable with its value, as in {1: True}. One that is free may have any value, so it is false.
VALUE = re.compile(
    r"(?i)['\"]?\b([0-9]+)['\"]? ?[:=] ?(?:true|(false|\?|none|free|unassigned|undef\w*))(?!\w)"
)
MODEL_BESIDE = re.compile(  # some words and then a model, on one line
    r"(?i)([^0-9]{3,99}?)(?:(?:model|assignment|solution) ?[:=] *)?"
    r"([\[({]?-?[0-9]+,? +-?[0-9][-0-9, \])}]*\s*)"
)
LABEL = re.compile(  # what may stand before literals, such as "v" or "Model:"
    r"^(v(?=\s|$)|(\w+ ){0,2}(model|assignment|solution|valuation)s?( is| found)? ?[:=])",
    re.IGNORECASE,
)
PUNCTUATION = str.maketrans(dict.fromkeys(",;[](){}", " "))
LITERALS = re.compile(r"[ \t]*[-+]?[0-9][-+0-9 \t]*")
BARE_MODEL = re.compile(r"\W?-?1,? (-?2,? (-?3\b|0$)|0$)")  # Glucose writes no SAT above it


def read_result(source: Source) -> Result:
    """Return the verdict and the model in a solver's result file.

    Raise InputError if the file has no verdict, or says SAT and its model is missing or cut off.
    """
    lines = list(_lines(source))
    if not lines:
        raise source.error(0, "this result is empty", "the solver did not finish: run it again")
    (number, first), (last, last_text) = lines[0], lines[-1]
    result = _parse(source, lines)
    if not result:
        cause = f"no line says SAT or UNSAT, and the first is {quoted(first.strip())}"
        raise source.error(number, cause, _tip(first))
    if result.verdict == "SAT" and not result.is_closed:
        if _is_cut_off([text for _, text in lines]):
            raise source.error(last, "the model is cut off before its 0", "run the solver again")
        if not result.values:
            cause = f"this result says SAT, but has no model that we can read{its_end(last_text)}"
            raise source.error(0, cause, _tip(first, EXPECTED_OUTPUT_TIP))
    return result


def _is_cut_off(lines: list[str]) -> bool:
    """Return True if these lines, whose model has no closing 0, look like a file that was cut off.

    A student's solver may leave the 0 out, but it still finishes its last line. A file that was cut
    off, as on a full disk, stops in the middle of a line.
    """
    is_minisats = lines[0].strip() == "SAT" and len(lines) <= 2
    has_a_standard_form = is_minisats or lines[-1].startswith("v ") or BARE_MODEL.match(lines[0])
    stops_early = not lines[-1].endswith(("\n", "]")) or lines[-1].strip() == "SAT"
    return bool(has_a_standard_form) and stops_early


def find_result(name: str, *texts: str) -> Result | None:
    """Return the result in a program's outputs, `texts`, or None if none of them has a verdict.

    The verdict and the model may be in different outputs, such as the screen and a file. Outputs
    that contradict each other or have a damaged model raise an InputError, which calls them `name`.
    """
    sources = [Source(name, text.replace("\0", "").encode(errors="replace")) for text in texts]
    found = [(_parse(source, list(_lines(source))), source) for source in sources]
    results = [result for result, _ in found if result]
    if len({result.verdict for result in results}) > 1:
        raise sources[0].error(0, "it gives two different verdicts")
    for result, source in found:
        if not result and results and results[0].verdict == "SAT":
            results.append(_parse(source, [(0, "SAT"), *_lines(source)]) or results[0])
    return next((each for each in results if each.values), results[0]) if results else None


def _lines(source: Source) -> Iterator[Line]:
    """Yield (line number, text) for each line that is neither blank nor a comment.

    The text keeps its line end, if it has one. Values such as `2: False` are rewritten as literals,
    and `SAT 1 -2 0` is yielded as two lines: the verdict, and the model.
    """
    for first, block in source.blocks(MAX_LINE_LENGTH):
        *whole, rest = without_colours(block).split("\n")
        for number, text in enumerate([*(each + "\n" for each in whole), rest], first):
            if not text.strip() or re.match(r"\s*c(\s|$)", text):
                continue
            if ":" in text or "=" in text:  # this test spares us searching a long model
                text = VALUE.sub(_as_a_literal, text)
            both = MODEL_BESIDE.fullmatch(text)  # as in 'SAT 1 -2 0'
            pieces = both.groups() if both and _verdict(both[1]) == "SAT" else [text]
            yield from ((number, piece) for piece in pieces)


def _as_a_literal(value: re.Match[str]) -> str:
    """Return "-2" for a match of `2: False`, and "2" for a match of `2: True`."""
    variable, false = value.groups()
    return f"-{variable}" if false else variable


def _verdict(text: str) -> Satisfiability | None:
    """Return the verdict that this line gives, or None if the line says anything else."""
    if len(text) > MAX_VERDICT_LENGTH:
        return None
    sentences = FIRST_SENTENCE.fullmatch(text := text.strip())
    if not (match := VERDICT.fullmatch(text) or (sentences and VERDICT.fullmatch(sentences[1]))):
        return None
    word = match["word"].upper()
    if word not in ("SAT", "UNSAT"):
        return "INDET"
    is_denied = bool(match["negated"]) != (str(match["answer"]).lower() in ("false", "no"))
    return "SAT" if (word == "SAT") != is_denied else "UNSAT"


def _parse(source: Source, lines: list[Line]) -> Result | None:
    """Return the result in these lines, or None if no line gives a verdict.

    Raise an InputError if the lines give different verdicts, or several models.
    """
    said = {at: verdict for at, (_, text) in enumerate(lines) if (verdict := _verdict(text))}
    if not said and lines and _is_a_bare_model(lines):
        said = {-1: "SAT"}
    if len(verdicts := set(said.values())) > 1:
        raise source.error(lines[max(said)][0], f"it says both {' and '.join(sorted(verdicts))}")
    if verdicts != {"SAT"}:
        return Result(verdicts.pop()) if verdicts else None
    bounds = [*said, len(lines)]
    sections = (lines[start + 1 : end] for start, end in pairwise(bounds))
    models = [model for section in sections for model in _models(source, section)]
    if not models:
        return _model_above(source, lines[: max(min(said), 0)]) or Result("SAT")
    if len(models) > 1:
        text_of = dict(lines)
        first, second = (quoted(text_of[last].strip(), 40) for last, _ in models[:2])
        cause = f"we cannot read {first} and {second} as parts of one model"
        raise source.error(models[1][0], cause, "print one model, with each variable once")
    return result_with_model(source, *models[0])


def _model_above(source: Source, lines: list[Line]) -> Result | None:
    """Return the model at the end of the lines above a verdict, or None if no model is there."""
    with suppress(InputError):
        above = [*takewhile(lambda line: any(_block_of_literals(source, [line])), reversed(lines))]
        if len(models := list(_models(source, above[::-1]))) == 1:
            return result_with_model(source, *models[0])
    return None


def _is_a_bare_model(lines: list[Line]) -> bool:
    """Return True if the lines start with a model that has no verdict above it, such as `1 -2 3 0`.

    A row of a puzzle may start with 1 2 3 too, but such a row has no minus sign, and other rows
    follow it.
    """
    if not BARE_MODEL.match(text := lines[0][1].strip()):
        return False
    if "-" in text or len(text.split()) < 4:
        return True
    numbers = re.findall(r"[1-9][0-9]*", text)
    return len(lines) == 1 and all(each == str(at) for at, each in enumerate(numbers, 1))


def _models(source: Source, lines: list[Line]) -> Iterator[tuple[int, "array[int]"]]:
    """Yield (number of its last line, literals) for each model in the first block of literals.

    A *block* is consecutive lines that hold only literals. A model may go on over several of them.
    A new model starts on a line whose first variable has a value already, or after a closing 0.
    """
    model, seen, last = array("i"), set[int](), 0
    for number, literals in _block_of_literals(source, lines):
        if model:
            seen = seen or set(map(abs, model))  # made late, since most models are one line
            repeats = abs(literals[0]) in seen and literals[0] != 0
            is_one_literal, has_ended = len(literals) - literals.count(0) < 2, model[-1] == 0
            if repeats and is_one_literal and number == lines[-1][0]:
                break  # '1 -2 3' and then '2': that is a count of something
            if repeats or (has_ended and not is_one_literal):  # '1 -2 0' and then '-1 2 0'
                yield last, model
                model, seen = array("i"), set()
            elif has_ended:  # '1 0' and then '-2 0': each literal has a 0 of its own
                model.pop()
            seen.update(map(abs, literals))
        model += literals
        last = number
        if len(model) > MAX_VARIABLES + 1:
            raise source.error(number, f"this model has over {MAX_VARIABLES:,} values")
    if model:
        yield last, model


def _block_of_literals(source: Source, lines: list[Line]) -> Iterator[tuple[int, "array[int]"]]:
    """Yield the first block of lines that hold only literals, as (line number, literals).

    Lines of words above the block are skipped, and the first line of words below it ends the block.
    """
    has_begun = False
    for number, text in lines:
        text = LABEL.sub("", text.strip(), count=1).translate(PUNCTUATION)
        if literals := _literals_in(source, number, text):
            has_begun = True
            yield number, literals
        elif has_begun and text.strip():
            return


def _literals_in(source: Source, number: int, text: str) -> "array[int] | None":
    """Return the literals on a line, or None for other text, such as the date 2026-01-31."""
    try:
        return read_literals(source, number, text) if LITERALS.fullmatch(text) else None
    except InputError:
        if re.search(r"[0-9]-", text):
            return None
        raise


def _tip(
    first_line: str,
    otherwise: str = "if this is a puzzle, use solve, or encode and run before decode",
) -> str:
    """Return a tip for a file that is no result, going by what its first line looks like."""
    if first_line.startswith("p cnf"):
        return "this is a formula: give it to run, and decode the result"
    if first_line.startswith(("WARNING", "=====")):
        return "this is what MiniSat prints; its result is the file 'out' of: minisat p.cnf out"
    return otherwise


def is_result(path: Path) -> bool:
    """Return True if the file starts as a solver's result does, and so is safe to overwrite."""
    with suppress(InputError):
        lines = (text.strip() for _, text in Source.of(path).lines(MAX_LINE_LENGTH))
        said = (text for text in lines if text and not text.startswith("c"))
        first = next(said, "")
        return bool(_verdict(first) or (BARE_MODEL.match(first) and not next(said, "")))
    return False
