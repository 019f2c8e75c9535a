"""Print what `check` has found: a full report for one formula, or a table for several."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...checking.verdict import Counterexample, Verdict
from ...decoding.grid import answer_for
from ...encoding.numbering import Numbering
from ...text import listed, plural, printable
from ..messages import paint
from ..output import print_grid, print_prose

STYLES = {"correct": "green", "wrong": "error", "invalid": "warning", "undecided": "warning"}


def print_verdict(verdict: Verdict) -> None:
    """Print the full report on one formula.

    It gives the status, what we take the variables to mean, any counterexample, and the faults.
    """
    assert verdict.var
    print(f"{printable(verdict.file)}: {paint(verdict.status, STYLES[verdict.status])}")
    puzzle = verdict.var.puzzle
    givens = plural(sum(bool(digit) for row in verdict.puzzle or () for digit in row), "given")
    print_prose(f"It is read as {verdict.description}, with {givens}.")
    if verdict.status == "correct":
        if verdict.givens_are_its_own and puzzle.given_cells:
            print_grid(puzzle.board, puzzle.givens, puzzle)
        print_prose("Its models are exactly the puzzle's solutions.")
    if verdict.message:
        print_prose(_sentence(verdict.message))
    if verdict.counterexample:
        _print_counterexample(verdict.var, verdict.counterexample)
    if verdict.faults:
        print("\n" + paint("What to fix:" if verdict.counterexample else "Warnings:", "bold"))
    for fault in verdict.faults:
        print_prose(f"- {_sentence(fault.message)}", indent="  ")


def _sentence(text: str) -> str:
    """Return a message with a capital letter and a full stop, and safe to print on a terminal."""
    stop = "" if text.endswith((".", "?")) else "."
    return printable(text[0].upper() + text[1:] + stop)


def _print_counterexample(var: Numbering, example: Counterexample) -> None:
    """Draw the counterexample's grid, and say which rules it breaks, if it breaks any."""
    board, true = var.board, set(example.true)
    answer = answer_for(var, true)
    held = {cell: len(true.intersection(digits.values())) for cell, digits in var.in_cell.items()}
    # A cell with several digits is drawn as the digit n + 1, whose symbol is a star.
    several = "*" * len(board.symbol[-1])
    drawn = [board.size + 1 if held.get(c, 0) > 1 else d for c, d in enumerate(answer.grid or ())]
    is_accepted = example.kind == "accepted"
    print("\nIt accepts this grid:" if is_accepted else "\nIt rejects this solution:")
    board_with_mark = replace(board, symbols=(*board.symbol[1:], several))
    print_grid(board_with_mark, tuple(drawn), var.puzzle, answer.wrong)
    legend = {
        0: ". is a cell with no digit",
        board.size + 1: f"{several} is a cell with several digits",
    }
    if marks := [words for digit, words in legend.items() if digit in drawn]:
        print(f"({listed(marks)})")
    if answer.message:
        print_prose(_sentence(answer.message))


def print_table(verdicts: Sequence[Verdict]) -> None:
    """Print one row for each formula, and then the number of formulas with each status."""
    from ..drawing import draw_table, new_table

    table = new_table("file", "status", "size", "in short")
    for each in verdicts:
        size = f"{each.size}x{each.size}" if each.size else "-"
        table.add_row(printable(each.file), each.status, size, printable(_in_short(each)))
    draw_table(table)
    tally = Counter[str](verdict.status for verdict in verdicts)
    print("\n" + ", ".join(f"{tally[status]} {status}" for status in STYLES if tally[status]))


def _in_short(verdict: Verdict) -> str:
    """Return the few words for a formula's row of the table.

    For a wrong formula, that is its first fault. Otherwise it is the warning that the formula
    depends on its givens, if there is one, or else the start of the message.
    """
    faults = verdict.faults
    if verdict.status == "wrong" and faults:
        return f"{faults[0].short} (and {len(faults) - 1} more)" if faults[1:] else faults[0].short
    warnings = (fault.short for fault in faults if fault.kind == "depends-on-givens")
    short = next(warnings, verdict.short)
    return f"{short} ({plural(len(faults), 'warning')})" if faults else short
