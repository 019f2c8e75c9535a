"""Printing what `explain` finds."""

import sys
from collections.abc import Iterator

from ...encoding.glossary import abridged
from ...explaining.compared_search import ComparedSearch
from ...explaining.explanation import Explanation, reason_for
from ...explaining.why import Why
from ...sat.propagation import GUESS, Step
from ...sat.search import Round
from ...text import listed, plural, printable
from ..messages import in_colour, paint, wrapped
from ..output import print_grid, print_json, print_prose

MOST_LITERALS = 6  # of a learned clause
MOST_TOLD, FIRST_TOLD, LAST_TOLD = 100, 20, 3  # rounds: all, or else the first and the last few


def _print_row(start: str, name: str, rest: str, reason: str) -> None:
    """A long reason goes on below itself."""
    margin = " " * len(start + name + rest)
    text = wrapped(margin + reason, sys.stdout, margin)[len(margin) :]
    print(start + paint(name, "cyan") + rest + text)


def print_steps(explanation: Explanation) -> None:
    board, title = explanation.instance.puzzle.board, printable(explanation.instance.title)
    givens, cells = (
        plural(sum(map(bool, explanation.start)), "given"),
        plural(len(explanation.steps), "cell"),
    )
    print_prose(f"From {givens}, unit propagation on {title} fills {cells}.")
    width = len(board.candidate_name(board.cells[-1], board.size))
    if explanation.steps or explanation.locked:
        print("\n" + paint(f"step  {'cell':<{width}}  clause  reason", "bold"))
    for done in range(len(explanation.steps) + 1):
        for _, clause, reason, struck in (
            each for each in explanation.locked if each.after == done
        ):
            out = f"{reason}, which rules out {listed(struck)}"
            _print_row(" " * 6, " " * width, f"  {clause:>6}  ", out)
        for step in explanation.steps[done : done + 1]:
            cell = board.candidate_name(step.cell, step.digit).ljust(width)
            _print_row(f"{done + 1:>4}  ", cell, f"  {step.clause:>6}  ", step.reason)
    print()
    print_prose(explanation.ending)
    print_grid(board, explanation.grid, explanation.instance.puzzle)


def print_why(explanation: Explanation, why: Why) -> None:
    glossary = explanation.instance.glossary
    print_prose(why.summary)
    if why.steps:
        width = max(len(glossary.literal(step.literal)) for step in why.steps)
        print("\n" + paint(f"clause  {'forces':<{width}}  because", "bold"))
        for literal, number in why.steps:
            reason = reason_for(glossary, literal, explanation.explained_clauses[number - 1])
            _print_row(f"{number:>6}  ", glossary.literal(literal).ljust(width), "  ", reason)


def print_search(explanation: Explanation, compared: ComparedSearch) -> None:
    rounds = compared.search.rounds
    is_long = len(rounds) > MOST_TOLD
    for number, each in enumerate(rounds):
        if is_long and number == FIRST_TOLD:
            skipped = f"{FIRST_TOLD + 1} to {len(rounds) - LAST_TOLD:,}"
            print(f"\n... conflicts {skipped} are left out here; --format json has them all.")
        if not is_long or number < FIRST_TOLD or number >= len(rounds) - LAST_TOLD:
            before = rounds[number - 1].conflict if number else None
            for line, text in enumerate(
                _round(explanation, each, number, before.level if before else 0)
            ):
                print(end="" if line else "\n")
                print_prose(text, indent=" " * 10)
    print()
    print_prose(compared.ending)
    if (found := compared.found) and found.board and found.grid and explanation.outcome != "solved":
        print_grid(found.board, found.grid, found.puzzle, found.wrong)
    print_prose(compared.comparison)


def _round(explanation: Explanation, played: Round, before: int, level: int) -> Iterator[str]:
    glossary, own = explanation.instance.glossary, len(explanation.explained_clauses)
    for first, *forced in _moves(played.steps):
        cells = sum(step.literal in glossary.candidate for step in forced)
        fills = f", which fills {plural(cells, 'cell')}" if cells else ""
        if first.clause == GUESS:
            level += 1
            yield f"guess     {glossary.literal(first.literal)} at level {level}{fills}"
        elif before:
            yield f"so        {glossary.literal(first.literal)} by clause {first.clause}{fills}"
    if conflict := played.conflict:
        false = conflict.clause
        words = (
            explanation.explained_clauses[false - 1].words
            if false <= own
            else f"learned in conflict {false - own}"
        )
        yield f"conflict  {before + 1}: clause {false} is false ({words})"
        literals = [glossary.literal(literal) for literal in conflict.learned]
        learned = abridged(literals, MOST_LITERALS) if literals else "the empty clause"
        yield f"learn     clause {own + before + 1}: {learned}"
        if conflict.learned:
            yield f"jump      back from level {level} to level {conflict.level}"


def _moves(steps: list[Step]) -> list[list[Step]]:
    """Each guess with what it forces, after what the last learned clause does."""
    moves: list[list[Step]] = []
    for step in steps:
        if step.clause == GUESS or not moves:
            moves.append([])
        moves[-1].append(step)
    return moves


def print_verdict(explanation: Explanation, has_searched: bool) -> None:
    """The solver's, on the puzzle under all of its rules."""
    puzzle, board = explanation.instance.puzzle, explanation.instance.puzzle.board
    if explanation.answer.status == "solved":
        if explanation.formula_lacks_a_model:
            print("\nThe formula has no model, but its puzzle has a solution: check says why.")
        elif explanation.outcome != "solved" and not has_searched:
            print("\nBy search, the solver finds a solution.")
        if explanation.answer.unique is False and not explanation.formula_lacks_a_model:
            print("The puzzle has several solutions.")
    elif explanation.conflicting:
        givens = (
            board.candidate_name(cell, puzzle.givens[cell]) for cell in explanation.conflicting
        )
        print()
        print_prose("There is no solution. These givens conflict, and none of them can be dropped:")
        print_prose(", ".join(givens))
        shown = puzzle if in_colour(sys.stdout) else puzzle.only_givens_in(explanation.conflicting)
        print_grid(board, shown.givens, puzzle, explanation.conflicting)
    elif explanation.conflicting is None:
        print("\nThere is no solution. The grid is too large to find the givens that conflict.")
    else:
        print("\nThere is no solution: the rules conflict even without any givens.")


def print_as_json(
    explanation: Explanation, compared: ComparedSearch | None, answer: Why | None
) -> None:
    puzzle, more = explanation.instance.puzzle, dict[str, object]()
    name, conflicting = puzzle.board.name, explanation.conflicting or []
    if compared:
        conflicts = [conflict._asdict() for conflict in compared.search.conflicts]
        more["search"] = {"outcome": compared.search.outcome, "conflicts": conflicts}
    if answer:
        more["why"] = [step._asdict() for step in answer.steps]
    print_json(
        outcome=explanation.outcome,
        steps=[step._asdict() | {"cell": name[step.cell]} for step in explanation.steps],
        conflicting_givens=[f"{name[cell]}={puzzle.givens[cell]}" for cell in conflicting],
        status=explanation.answer.status,
        unique=explanation.answer.unique,
        **more,
    )
