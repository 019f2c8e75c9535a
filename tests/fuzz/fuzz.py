"""Feed one of our readers with random input from atheris. It may raise nothing but InputError.

Usage: python tests/fuzz/fuzz.py TARGET [libFuzzer options, such as -max_total_time=180]

A target is the name of one of the functions in TARGETS.
"""

import io
import pkgutil
import sys
import tempfile
import warnings
import zipfile
from contextlib import suppress
from importlib import import_module
from itertools import islice, product
from pathlib import Path

import atheris

TESTS = Path(__file__).parent.parent
sys.path.insert(0, str(TESTS))

with atheris.instrument_imports(include=["sudoku_dimacs"]):
    from sudoku_dimacs import InputError, api
    from sudoku_dimacs.encoding.formula import Formula
    from sudoku_dimacs.encoding.linear_numbering import NAMES, parse, to_linear
    from sudoku_dimacs.encoding.recipe import Recipe
    from sudoku_dimacs.encoding.variants import variants, violations
    from sudoku_dimacs.explaining.inspection import Inspection
    from sudoku_dimacs.grading.assignment import read_assignment
    from sudoku_dimacs.grading.judging.finding_grids import layouts_in
    from sudoku_dimacs.grading.judging.printed_grids import (
        Habits,
        fault_of_refusal,
        fault_of_solution,
    )
    from sudoku_dimacs.inference.instance import read_instance
    from sudoku_dimacs.inference.result_with_cnf import decode_with_cnf
    from sudoku_dimacs.inference.result_without_cnf import decode_without_cnf
    from sudoku_dimacs.reading import formats, read_entries
    from sudoku_dimacs.sat.dimacs import read_cnf
    from sudoku_dimacs.sat.lenient_result import find_result, read_result
    from sudoku_dimacs.sat.proof import first_bad_lemma
    from sudoku_dimacs.sat.proving import read_lemmas
    from sudoku_dimacs.sat.result import Result
    from sudoku_dimacs.system.program_run import ProgramRun
    from sudoku_dimacs.text import Source

    variants()
    for module in pkgutil.iter_modules(formats.__path__):
        import_module(f"{formats.__name__}.{module.name}")


def puzzle(source):
    for entry in islice(read_entries(source), 50):
        if not isinstance(entry.puzzle, InputError):
            board, givens = entry.puzzle.board, entry.puzzle.givens
            assert len(givens) == board.size**2
            assert set(givens) <= {0, *board.digits}
            if board.size == 4:
                Formula(entry.puzzle, Recipe())
                list(violations(board, (1, 2, 3, 4) * 4))


def sheet(source):
    """Read the input as a sheet of a workbook. A fuzzed zip file would just fail its checksum."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as book:
        book.writestr("xl/worksheets/sheet1.xml", source.content)
    puzzle(Source("input", content.getvalue()))


def cnf(source):
    instance = read_instance(read_cnf(source))
    list(Inspection(instance).family_counts())
    decode_with_cnf(Result("SAT", frozenset(range(1, 64, 3)), instance.cnf.variables), instance)


def check(source):
    verdict = api.check(source.content.decode(errors="replace"))
    assert verdict.status != "wrong" or (verdict.faults and verdict.counterexample)


def result(source):
    found = read_result(source)
    for name in (None, *NAMES):
        with suppress(InputError):
            decode_without_cnf(found, name)


def printed(source):
    """Read the input as the output of a student's decoder or solver."""
    text = source.content.decode(errors="replace")
    fault_of_solution(text, SMALL)
    habits = Habits(layouts_in(text, SMALL))
    fault_of_refusal(ProgramRun("finished", None, "", output=text), SMALL, habits)
    find_result("a solver", *text.split("|", 1))


def proof(source):
    """Read the input as a proof of UNSAT. The formula has a model, so the proof must be refused."""
    assert first_bad_lemma([[1, 2], [1, -2], [-1, 2, 3], [-3, -2, 4]], read_lemmas(source))


def assignment(source):
    assert read_assignment(source).parts


def statement(source):
    text = api.encode(SMALL, add=source.content.decode(errors="replace"))
    assert text.isascii()
    assert not [each for each in read_cnf(Source.of(text)).faults if each.kind != "empty-clause"]


def numbering(source):
    found = to_linear(source.content.decode(errors="replace"), 4)
    assert parse(str(found)) == found


TARGETS = {
    each.__name__: each
    for each in (
        puzzle,
        sheet,
        cnf,
        check,
        result,
        printed,
        proof,
        assignment,
        numbering,
        statement,
    )
}
SMALL = next(api.read_puzzles("....3..1.....24."))
STUDENTS_RESULTS = ["Solving\nSatisfiable\n[1, -2, 3]\n", "sat|model: 1\n-2\n0\n", "UNSAT\n"]


def seeds(target):
    """Return the sample inputs from which the fuzzer starts for this target."""
    from support import clauses_in, dimacs
    from support.formats import DOUBTS, FORMATS, WORKBOOKS
    from support.layouts import LAYOUTS, REFUSALS
    from support.links import LINKS
    from support.variant_rules import RULES, fpuzzle

    rules = [fpuzzle({1: 2}, **fields) for fields, _ in RULES.values()]
    rules.append(fpuzzle(regions="0001201122312333", title="Jigsaw"))
    if target is puzzle:
        refused = [*DOUBTS, *(text for text, _ in REFUSALS.values())]
        return [*LAYOUTS.values(), *FORMATS.values(), *refused, *rules, *LINKS, *WORKBOOKS.values()]
    if target is sheet:
        books = (zipfile.ZipFile(io.BytesIO(each)) for each in WORKBOOKS.values())
        return [book.read("xl/worksheets/sheet1.xml") for book in books]
    if target is printed:
        return [*STUDENTS_RESULTS, str(api.solve(SMALL)), str(SMALL), "Solved:\n2134342143121243"]
    if target is proof:
        return ["c a comment\n1 0\nd 1 2 0\n2 3 0\n-2 -3 4 0\n0\n"]
    if target is assignment:
        return [path.read_text() for path in TESTS.glob("assignment-*/*.toml")]
    if target is statement:
        return ["r1c1=1 -> (r2c3=1 or not r4c4!=2) <-> true & ~r1c2=3", "-r1c1=2 -r4c4=3 # a"]
    if target is numbering:
        return ["289*r+17*c+d", "16(r-1) + 4(c-1) + d", "-(-r*100)+10*c+d"]
    puzzles = [next(api.read_puzzles(text)) for text in ["....C..A.....BD.", *rules]]
    ours = [api.encode(each, encoding=e) for each in puzzles for e in ("compact", "reduced")]
    if target is result:
        known = ["s SATISFIABLE\nv 1 -2\nv 0\n", *(api.run(formula).text for formula in ours)]
        return [*known, *STUDENTS_RESULTS]
    choices = product(("compact", "minimal"), ("pairwise", "binary"), NAMES)
    texts = (api.encode(puzzles[0], encoding=e, amo=a, numbering=n) for e, a, n in choices)
    return [*ours, *(dimacs(clauses_in(text)) for text in texts)]


def main():
    target = TARGETS[sys.argv[1]]
    warnings.simplefilter("ignore")

    def attempt(data):
        with suppress(InputError):
            target(Source("input", data))

    with tempfile.TemporaryDirectory() as corpus:
        for number, text in enumerate(seeds(target)):
            if len(text) < 6000:
                Path(corpus, str(number)).write_bytes(
                    text if isinstance(text, bytes) else text.encode()
                )
        atheris.Setup([sys.argv[0], corpus, "-timeout=10", "-max_len=6000", *sys.argv[2:]], attempt)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
