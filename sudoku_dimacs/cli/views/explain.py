"""Print what the command `explain` has found, as text or as JSON.

The text has up to three parts: the steps of unit propagation (or, with --why, the steps that lead
to one candidate), then the search if it was asked for, and then the solver's verdict.
"""

import sys
from collections.abc import Iterator, Set

from ...encoding.glossary import abridged
from ...explaining.compared_search import ComparedSearch, filling_literals
from ...explaining.explanation import MAX_LITERALS_SHOWN, Explanation, clause_in_words, reason_for
from ...explaining.title import title_of
from ...explaining.why import Why
from ...sat.propagation import GUESS, Step
from ...sat.search import Round
from ...sudoku.board import Cell
from ...sudoku.puzzle import Puzzle
from ...text import listed, plural, printable
from ..messages import in_colour, paint, wrapped
from ..output import print_grid, print_json, print_prose

# A *round* of the search is the steps up to the next conflict. If a search has more rounds than
# MAX_ROUNDS_SHOWN, only its first and last few are printed.
MAX_ROUNDS_SHOWN = 100
FIRST_ROUNDS_SHOWN = 20
LAST_ROUNDS_SHOWN = 3


def _print_row(before: str, name: str, after: str, reason: str) -> None:
    """Print a row of a table, with `name` in colour. A long reason wraps within its own column."""
    margin = " " * len(before + name + after)
    text = wrapped(margin + reason, sys.stdout, margin)[len(margin) :]
    print(before + paint(name, "cyan") + after + text)


def print_steps(explanation: Explanation) -> None:
    """Print each digit that the clauses force without any guess, and then the grid so far.

    Each digit comes with the number of the clause that forces it, and with that clause in words.
    """
    _print_how_far_propagation_gets(explanation)
    _print_placements(explanation)
    print_prose(explanation.ending)
    print_grid(explanation.instance.puzzle.board, explanation.grid, explanation.instance.puzzle)


def print_hint(explanation: Explanation, count: int) -> None:
    """Print only the first `count` digits that the clauses force, and the grid with just those.

    A hint for a puzzle with no solution would mislead, so the user is told of that too.
    """
    puzzle, first = explanation.instance.puzzle, explanation.first_steps(count)
    left = len(explanation.placements) - len(first.placements)
    _print_how_far_propagation_gets(explanation)
    _print_placements(first)
    print_prose(f"The rest, {plural(left, 'step')}, is left out." if left else explanation.ending)
    print_grid(puzzle.board, first.grid, puzzle)
    if explanation.answer.status == "unsolvable" or explanation.formula_lacks_a_model:
        print_verdict(explanation, None)


def _print_how_far_propagation_gets(explanation: Explanation) -> None:
    title = printable(title_of(explanation.instance))
    givens = plural(sum(map(bool, explanation.start)), "given")
    cells = plural(len(explanation.filled_cells), "cell")
    print_prose(f"From {givens}, unit propagation on {title} fills {cells}.")


def _print_placements(explanation: Explanation) -> None:
    """Print the table of forced digits, with a blank line below it."""
    board, placements = explanation.instance.puzzle.board, explanation.placements
    width = len(board.candidate_name(board.cells[-1], board.size))
    if placements or explanation.locked:
        print("\n" + paint(f"step  {'cell':<{width}}  clause  reason", "bold"))
    _print_locked_candidates(explanation, 0, width)
    for number, placement in enumerate(placements, 1):
        name = board.candidate_name(placement.cell, placement.digit).ljust(width)
        _print_row(f"{number:>4}  ", name, f"  {placement.clause:>6}  ", placement.reason)
        _print_locked_candidates(explanation, number, width)
    print()


def _print_locked_candidates(explanation: Explanation, cells_filled: int, width: int) -> None:
    """Print a row for each use of locked candidates that comes when this many cells are filled."""
    for locked in explanation.locked:
        if locked.placements_before == cells_filled:
            reason = f"{locked.reason}, which rules out {listed(locked.struck_out)}"
            _print_row(" " * 6, " " * width, f"  {locked.clause:>6}  ", reason)


def print_why(explanation: Explanation, why: Why) -> None:
    """Print the answer to --why: the candidate's value, and each step that leads to it."""
    glossary = explanation.instance.glossary
    print_prose(why.summary)
    if why.steps:
        width = max(len(glossary.literal(step.literal)) for step in why.steps)
        print("\n" + paint(f"clause  {'forces':<{width}}  because", "bold"))
        for literal, number in why.steps:
            reason = reason_for(glossary, literal, explanation.explained_clauses[number - 1])
            _print_row(f"{number:>6}  ", glossary.literal(literal).ljust(width), "  ", reason)


def print_search(explanation: Explanation, compared: ComparedSearch) -> None:
    """Print each round of our search, how the search ends, and how the real solver compares."""
    rounds = compared.search.rounds
    is_long = len(rounds) > MAX_ROUNDS_SHOWN
    skipped = range(FIRST_ROUNDS_SHOWN, len(rounds) - LAST_ROUNDS_SHOWN) if is_long else range(0)
    level = 0  # at which the next round starts
    for index, (this_round, filling) in enumerate(
        zip(rounds, filling_literals(explanation, rounds), strict=True)
    ):
        if index not in skipped:
            lines = list(_lines_of_round(explanation, this_round, filling, index, level))
            if lines:
                print()
            for line in lines:
                print_prose(line, indent=" " * 10)
        elif index == skipped.start:
            numbers = f"{skipped.start + 1} to {skipped.stop:,}"
            print(f"\n... conflicts {numbers} are left out here; --format json has them all.")
        level = this_round.conflict.level if this_round.conflict else 0
    print()
    print_prose(compared.ending)
    answer = compared.answer
    if answer and answer.board and answer.grid and explanation.outcome != "solved":
        print_grid(answer.board, answer.grid, answer.puzzle, answer.wrong)
    print_prose(compared.comparison)


def _lines_of_round(
    explanation: Explanation,
    this_round: Round,
    filling: Set[int],
    earlier_conflicts: int,
    level: int,
) -> Iterator[str]:
    """Yield a line for each guess of a round, and for its conflict, learned clause and jump.

    `filling` has the literals of the round that put a digit into an empty cell.
    `level` is the number of guesses that are in force when the round starts.
    """
    glossary = explanation.instance.glossary
    clause_count = len(explanation.explained_clauses)  # learned clauses are numbered after these
    for first, *forced in _split_at_guesses(this_round.steps):
        cells = sum(step.literal in filling for step in forced)
        fills = f", which fills {plural(cells, 'cell')}" if cells else ""
        if first.clause == GUESS:
            level += 1
            yield f"guess     {glossary.literal(first.literal)} at level {level}{fills}"
        elif earlier_conflicts:  # this is the literal that the newest learned clause forces
            yield f"so        {glossary.literal(first.literal)} by clause {first.clause}{fills}"
    if conflict := this_round.conflict:
        number = earlier_conflicts + 1
        if conflict.clause <= clause_count:
            words = clause_in_words(glossary, explanation.explained_clauses[conflict.clause - 1])
        else:
            words = f"learned in conflict {conflict.clause - clause_count}"
        yield f"conflict  {number}: clause {conflict.clause} is false ({words})"
        literals = [glossary.literal(literal) for literal in conflict.learned]
        learned = abridged(literals, MAX_LITERALS_SHOWN) if literals else "the empty clause"
        yield f"learn     clause {clause_count + number}: {learned}"
        if conflict.learned:
            yield f"jump      back from level {level} to level {conflict.level}"


def _split_at_guesses(steps: list[Step]) -> list[list[Step]]:
    """Cut the steps into lists, starting a new list at each guess."""
    pieces: list[list[Step]] = []
    for step in steps:
        if step.clause == GUESS or not pieces:
            pieces.append([])
        pieces[-1].append(step)
    return pieces


def print_verdict(explanation: Explanation, compared: ComparedSearch | None) -> None:
    """Print what the solver says of the formula, and why its puzzle has no solution if it has none.

    What the output above has said already is left out.
    """
    sentences = list(_sentences_on_the_formula(explanation, compared))
    if sentences and explanation.outcome != "solved":
        print()
    for sentence in sentences:
        print_prose(printable(sentence))
    if explanation.answer.status == "solved":
        return
    if explanation.conflicting:
        _print_conflicting_givens(explanation.instance.puzzle, explanation.conflicting)
    elif explanation.conflicting is None:
        print("\nThere is no solution. The grid is too large to find the givens that conflict.")
    else:
        print("\nThere is no solution: the rules conflict even without any givens.")


def _sentences_on_the_formula(
    explanation: Explanation, compared: ComparedSearch | None
) -> Iterator[str]:
    """Yield what the solver finds for the formula, unless our own search has shown as much."""
    found, remark = explanation.formulas_answer, explanation.remark
    is_solved = explanation.outcome == "solved"
    if compared:
        is_solved = is_solved or bool(compared.answer and compared.answer.status == "solved")
        if found.status == "invalid" and not (compared.answer and compared.answer.message):
            yield f"In a separate run, the solver finds a model, but {found.message}."
    elif found.status == "invalid":
        yield f"The solver finds a model, but {found.message}."
    elif found.status == "unknown":
        yield f"On this formula, {found.message}."
    elif found.status == "solved" and not is_solved:
        is_solved = True
        yield "By search, the solver finds a solution."
    if explanation.formula_lacks_a_model:
        advice = "" if explanation.instance.additions else " Run check to see why."
        yield f"{(remark or '').capitalize()}.{advice}"
        return
    if remark:
        yield f"{remark.capitalize()}."
    if explanation.answer.status == "solved" and not is_solved:
        finder = f", which {compared.solver.name} finds in a separate run" if compared else ""
        yield f"The puzzle has a solution{finder or ' under all of its rules'}."


def _print_conflicting_givens(puzzle: Puzzle, cells: list[Cell]) -> None:
    """Name the givens that cannot all be right, and show them in the grid.

    With colour, they are highlighted among the other givens. Without it, the others are left out.
    """
    print()
    print_prose(
        "There is no solution. These givens cannot all be right."
        " Leave out any one of them, and the others no longer conflict:"
    )
    print_prose(", ".join(puzzle.board.candidate_name(cell, puzzle.givens[cell]) for cell in cells))
    shown = puzzle if in_colour(sys.stdout) else puzzle.only_givens_in(cells)
    print_grid(puzzle.board, shown.givens, puzzle, cells)


def print_as_json(
    explanation: Explanation, compared: ComparedSearch | None, why: Why | None
) -> None:
    """Print one JSON object. It has the keys "search" and "why" only if they were asked for."""
    puzzle = explanation.instance.puzzle
    name, conflicting = puzzle.board.name, explanation.conflicting or []
    optional: dict[str, object] = {}
    if compared:
        conflicts = [conflict._asdict() for conflict in compared.search.conflicts]
        optional["search"] = {"outcome": compared.search.outcome, "conflicts": conflicts}
    if why:
        optional["why"] = [step._asdict() for step in why.steps]
    print_json(
        outcome=explanation.outcome,
        steps=[each._asdict() | {"cell": name[each.cell]} for each in explanation.placements],
        conflicting_givens=[f"{name[cell]}={puzzle.givens[cell]}" for cell in conflicting],
        status=explanation.formulas_answer.status,
        unique=explanation.formulas_answer.unique,
        **optional,
    )
