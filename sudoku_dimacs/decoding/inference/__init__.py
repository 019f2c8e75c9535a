"""Infer the size and the numbering of somebody else's formula from its clauses.

Under a linear numbering, the cells' variables are the points of an n by n by n lattice. The rules
tie together points on a line of it, or in a box. So:

1. `ties` samples the pairs of variables that the clauses tie together.
2. `lattice` finds the lattice that puts most of them on lines.
3. `axes` says which axis is the digit, going by the boxes, and whether the fit is good enough.
"""

from ...encoding.linear_numbering import Linear, check_spelling
from ...sat.cnf import Cnf
from ...sudoku.board import Board, Box
from ...sudoku.puzzle import Puzzle
from .axes import Fit, best_fit, orientations
from .lattice import lattices, sized
from .ties import Ties

LARGEST_INFERRED = 49
MOST_INFERRED = 1_500_000  # clauses; an extended 25x25 has half as many
TIP = "say how they are numbered, as in --numbering '100*r+10*c+d' --box 3x3"


def infer(
    cnf: Cnf, numbering: str | None, box: Box | None, puzzle: Puzzle | None
) -> tuple[Board, Linear]:
    """What the user says of the numbering, the box and the puzzle is taken as true."""
    if cnf.clause_count > MOST_INFERRED:
        cause = f"a numbering is inferred for up to {MOST_INFERRED:,} clauses, and this has more"
        raise cnf.source.error(0, cause, "decode its result with --numbering, and no --cnf")
    ties, box = Ties(cnf), box or (puzzle.board.box if puzzle else None)
    sizes = [box[0] * box[1]] if box else [n for n in ties.sizes() if n <= LARGEST_INFERRED]
    fit: Fit | None
    if numbering is not None:
        check_spelling(numbering)
        fit = best_fit(ties, sized(ties, numbering, sizes), box, puzzle)
        if fit and fit.has_variables:
            return Board(fit.box), fit.linear
        raise cnf.source.error(0, "under this --numbering, the clauses are about no grid", TIP)
    ways = [(n, way) for n, lattice in lattices(ties, sizes) for way in orientations(lattice)]
    fit = best_fit(ties, ways, box, puzzle)
    if fit and fit.is_convincing:
        return Board(fit.box), fit.linear
    grid = f"a {sizes[0]}x{sizes[0]} Sudoku" if box else "a Sudoku"
    raise cnf.source.error(0, f"no linear numbering makes these variables those of {grid}", TIP)
