"""Fuzz a reader with atheris. The only failure allowed is our own InputError.

Usage: python tests/fuzz/fuzz.py puzzle|cnf|result [libFuzzer options, such as -max_total_time=180]
"""

import sys
import tempfile
import warnings
from contextlib import suppress
from itertools import islice
from pathlib import Path

import atheris

TESTS = Path(__file__).parent.parent
sys.path.insert(0, str(TESTS))

with atheris.instrument_imports(include=["sudoku_dimacs"]):
    import sudoku_dimacs.sudoku.reading.formats.json_files
    import sudoku_dimacs.sudoku.reading.formats.opensudoku  # noqa: F401
    from sudoku_dimacs import InputError, encode, read_puzzles, run
    from sudoku_dimacs.reduction.bare_result import decode_alone
    from sudoku_dimacs.reduction.numbering import ORDERS
    from sudoku_dimacs.reduction.with_formula import decode_with
    from sudoku_dimacs.sat.dimacs import read_cnf
    from sudoku_dimacs.sat.result import Result, read_result
    from sudoku_dimacs.sudoku.reading import read_entries
    from sudoku_dimacs.teaching.inspection import Inspection
    from sudoku_dimacs.text import Source


def puzzle(source):
    for entry in islice(read_entries(source), 50):
        if not isinstance(entry.puzzle, InputError):
            board, givens = entry.puzzle.board, entry.puzzle.givens
            assert len(givens) == board.size**2
            assert set(givens) <= {0, *board.digits}
            if board.size == 4:
                encode(entry.puzzle, encoding="reduced")


def cnf(source):
    formula = read_cnf(source)
    inspection = Inspection(formula)
    list(inspection.tallies())
    decode_with(Result("SAT", frozenset(range(1, 64, 3)), formula.variables), formula)


def result(source):
    found = read_result(source)
    for order in ORDERS:
        with suppress(InputError):
            decode_alone(found, order)


def seeds(target):
    from test_reading import LAYOUTS, REFUSALS
    from test_variants import RULES, fpuzzle

    variants = [fpuzzle({1: 2}, **fields) for fields, _ in RULES.values()]
    variants.append(fpuzzle(regions="0001201122312333", title="Jigsaw"))
    if target is puzzle:
        return [*LAYOUTS.values(), *(text for text, _ in REFUSALS.values()), *variants]
    puzzles = [next(read_puzzles(text)) for text in ["....C..A.....BD.", *variants]]
    formulas = [encode(each, encoding=name) for each in puzzles for name in ("compact", "reduced")]
    if target is cnf:
        return formulas
    return ["s SATISFIABLE\nv 1 -2\nv 0\n", *(run(formula).text for formula in formulas)]


def main():
    target = {"puzzle": puzzle, "cnf": cnf, "result": result}[sys.argv[1]]
    warnings.simplefilter("ignore")

    def attempt(data):
        with suppress(InputError):
            target(Source("input", data))

    with tempfile.TemporaryDirectory() as corpus:
        for number, text in enumerate(seeds(target)):
            if len(text) < 4096:
                Path(corpus, str(number)).write_text(text)
        atheris.Setup([sys.argv[0], corpus, "-timeout=10", "-max_len=4096", *sys.argv[2:]], attempt)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
