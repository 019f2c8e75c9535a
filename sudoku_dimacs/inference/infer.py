"""Infer the size, the numbering and the variants of somebody else's formula from its clauses.

Under a *linear* numbering, such as 100*r+10*c+d, a step in row, column or digit always adds the
same number. Picture the cells' variables as the points of an n by n by n *lattice*, with an axis
each for row, column and digit. The rules of Sudoku *link* the points on each line of that lattice,
and those of one digit in one box: they say that exactly one of them is true. So we look for a
lattice that has the formula's links in those positions:

1. `links` takes a sample of the pairs of variables that the formula links.
2. `lattice` finds the few lattices that put most of those pairs on lines.
3. `scoring` tries each way to name their axes, and picks the best. It asks `named_variants` about
   links that the classic rules do not explain.
4. `second_grid` looks at the variables that are left over. Usually they are helpers.
5. `symmetry` compares the formula with the puzzle's givens, to see which way up the grid is.
6. `scoring` says whether the outcome can be trusted. If not, we ask the user for the numbering.

One other kind of numbering is recognised, and is tried first if the user gives the puzzle. A
*listed* numbering counts only the candidates that the givens leave, in reading order, with or
without the givens themselves. Our `reduced` encoding does that.
"""

from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from ..encoding.formula import numbering_for
from ..encoding.linear_numbering import check_numbering_syntax, to_linear
from ..encoding.recipe import LISTED, Recipe
from ..encoding.variants import constraints_in_pairs
from ..errors import InputError
from ..sat.cnf import Cnf
from ..sat.constraints import forbidden_pairs
from ..sudoku.board import Board, Box
from ..sudoku.puzzle import Puzzle
from .lattice import USUAL_SIZES, is_plausible_size, lattices
from .links import Links
from .named_variants import variants_in
from .scoring import Confidence, Fit, best_fit, confidence_in, fit, orientations
from .second_grid import grids_in
from .shown_givens import givens_shown, still_open
from .symmetry import find_symmetries

MAX_INFERRED_CLAUSES = 1_500_000  # an extended 25x25 has half as many
# More than this share of the links must be rules under a listed numbering. It is high because one
# wrong given would shift all later variables, and we would misread them.
MIN_LISTED_SHARE = 0.9

STATE_NUMBERING_TIP = (
    "say how the variables are numbered, as in --numbering '100*r+10*c+d' --box 3x3"
)
LISTED_TIP = "if only the candidates that the givens leave are numbered, use check with --puzzle"
NOT_LINEAR_TIP = "any other numbering can be tested with its decoder, by grade"


class Inferred(NamedTuple):
    """What we take the variables of a formula to mean."""

    board: Board
    recipe: Recipe  # gives our own formula on the same variables
    variants: list[str]  # the named variants whose clauses the formula has
    confidence: Confidence  # "doubtful" or "high"; with a lower level, `infer` raises an error
    is_confirmed: bool = True  # the user stated the numbering, or the puzzle's givens bear it out
    has_second_grid: bool = False  # the formula also holds another grid, with rules of its own
    fallback: "Inferred | None" = None  # a copy of the grid, which may be the one that is meant


def infer(cnf: Cnf, numbering: str | None, box: Box | None, puzzle: Puzzle | None) -> Inferred:
    """Work out what the formula's variables mean, or raise InputError if we cannot tell.

    Whatever the user states of the numbering, the box and the puzzle is taken to be true.
    """
    if cnf.clause_count > MAX_INFERRED_CLAUSES:
        cause = (
            f"a numbering is inferred for up to {MAX_INFERRED_CLAUSES:,} clauses,"
            " and this formula has more"
        )
        raise cnf.source.error(0, cause, "decode its result with --numbering, and no --cnf")
    links, box = Links(cnf.clauses()), puzzle.board.box if puzzle else box
    if numbering is not None:
        return _as_stated(cnf, links, _fit_of_stated(numbering, links, box, puzzle))
    for recipe in (Recipe("reduced"), Recipe("extended", numbering=LISTED)):
        if puzzle and _is_listed(links, puzzle, recipe):
            confidence = Confidence(
                "high", "the variables are the candidates that the givens leave"
            )
            return Inferred(puzzle.board, recipe, [], confidence)
    return _infer_linear(cnf, links, box, puzzle)


def _as_stated(cnf: Cnf, links: Links, stated: Fit) -> Inferred:
    """Return what the variables mean under the user's numbering. `stated` says how well it fits.

    The fit may be poor. Raise InputError only if the clauses use none of the numbering's variables.
    """
    if not stated.used_places:
        cause = "the variables of this --numbering are not those of the clauses"
        raise cnf.source.error(0, cause, STATE_NUMBERING_TIP)
    return Inferred(
        stated.board,
        Recipe.extended(stated.linear, stated.board.size),
        stated.variants,
        Confidence("high", "the user has stated the numbering"),
        has_second_grid=grids_in(links, stated).has_second_grid,
    )


def _infer_linear(cnf: Cnf, links: Links, box: Box | None, puzzle: Puzzle | None) -> Inferred:
    """Return what the variables mean under the linear numbering that fits the links best.

    Raise InputError if even that one explains too little of the formula, or if a numbering that is
    not linear may fit better.
    """
    tip = "; ".join([STATE_NUMBERING_TIP, *([] if puzzle else [LISTED_TIP]), NOT_LINEAR_TIP])
    size = f"{box[0] * box[1]}x{box[0] * box[1]} " if box else ""
    nothing_fits = f"no linear numbering makes these variables those of a {size}Sudoku"

    best = best_fit(links, box, puzzle)
    if not best:
        raise cnf.source.error(0, nothing_fits, tip)
    grids = grids_in(links, best, box)
    found = _inferred_from(links, grids.main, puzzle)
    if found.confidence.level == "none":
        raise cnf.source.error(0, nothing_fits, tip)
    if found.confidence.level == "ambiguous":
        raise cnf.source.error(0, found.confidence.reason, tip)
    if grids.fallback:
        fallback = _inferred_from(links, grids.fallback, puzzle)
        found = found._replace(fallback=fallback if fallback.confidence.level == "high" else None)
    return found._replace(has_second_grid=grids.has_second_grid)


def _inferred_from(links: Links, grid: Fit, puzzle: Puzzle | None) -> Inferred:
    """Return what the variables mean under the numbering of `grid`, and how far to trust that.

    If the puzzle is known, the numbering is first mirrored, transposed or permuted to match its
    givens.
    """
    grid, is_confirmed = _aligned_with_givens(links, grid, puzzle) if puzzle else (grid, False)
    recipe = Recipe.extended(grid.linear, grid.board.size)
    confidence = confidence_in(grid, is_confirmed)
    return Inferred(grid.board, recipe, grid.variants, confidence, is_confirmed)


def _aligned_with_givens(links: Links, best: Fit, puzzle: Puzzle) -> tuple[Fit, bool]:
    """Mirror or transpose the numbering, or permute its digits, so that it has the puzzle's givens.

    Return `best` with the new numbering, and whether the givens confirm that numbering. They do if
    the formula shows exactly the puzzle's givens, and if there are more than n of them in an n by n
    grid. Fewer may match by chance.
    """
    n = best.board.size
    has_enough_givens = len(puzzle.given_cells) > n
    # If variables are left out, the few links that remain may have misled us about the axes.
    leaves_some_out = len(best.used_places) < n**3
    others = orientations(best.linear) if leaves_some_out and has_enough_givens else []
    shown = {axes: givens_shown(links.clauses, axes, n) for axes in [best.linear, *others]}
    matches = [
        (axes, symmetry.applied_to(axes, n))
        for axes in shown
        for symmetry in find_symmetries(shown[axes], axes, puzzle)
    ]
    if matches:  # prefer a numbering that leaves out only variables which the givens settle
        axes, linear = min(matches, key=lambda each: len(still_open(each[1], puzzle) - links.used))
    else:
        axes = best.linear
        near_matches = find_symmetries(shown[axes], axes, puzzle, match="most")
        linear = near_matches[0].applied_to(axes, n) if near_matches else axes
    if axes != best.linear:
        best = fit(links, n, axes, puzzle.board.box, puzzle)
    if linear != axes:  # the classic rules survive a symmetry, but a variant's rules may not
        best = best._replace(linear=linear, variants=list(variants_in(links, best.board, linear)))
    return best, bool(matches) and has_enough_givens


def _fit_of_stated(numbering: str, links: Links, box: Box | None, puzzle: Puzzle | None) -> Fit:
    """Return the user's numbering as a `Fit`, at the size of grid that matches the links best.

    Raise InputError if the numbering is impossible at the size that the clauses suggest most, as
    100*r+10*c+d is for a 16x16, where two variables would get one number. Other sizes at which it
    is impossible are just skipped.
    """
    check_numbering_syntax(numbering)
    sizes = [box[0] * box[1]] if box else [n for n, _ in lattices(links, None)]
    if not box:
        sizes += [n for n in USUAL_SIZES if n == 4 or is_plausible_size(n, links)]
    likeliest, *others = dict.fromkeys(sizes)
    fits = [fit(links, likeliest, to_linear(numbering, likeliest), box, puzzle)]
    for n in others:
        with suppress(InputError):
            fits.append(fit(links, n, to_linear(numbering, n), box, puzzle))
    return max(fits, key=lambda each: each.score)


def _is_listed(links: Links, puzzle: Puzzle, recipe: Recipe) -> bool:
    """Return True if the formula, like `recipe`, numbers only the candidates that the givens leave.

    The recipe says whether the givens have variables too. The formula must use all of the
    variables, and nearly every pair of them that it links must be one that a rule forbids. If it
    links no such pair, it must use no other variable.
    """
    var = numbering_for(puzzle, recipe)
    if not puzzle.given_cells or not links.used.issuperset(var.variables):
        return False
    choices = [list(digits.values()) for digits in var.in_cell.values()]
    choices += [variables for _, places in var.in_group for variables in places.values()]
    rivals: set[tuple[int, ...]] = {pair for each in choices for pair in combinations(each, 2)}
    rivals.update(pair for _, each in constraints_in_pairs(var) for pair in forbidden_pairs(each))
    inside = [pair for pair in links.pairs if max(pair) <= var.last_candidate]
    if not inside:
        return links.used == set(var.variables)
    explained = sum((a, b) in rivals or (b, a) in rivals for a, b in inside)
    return explained > MIN_LISTED_SHARE * len(inside)
