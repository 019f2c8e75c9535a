"""A formula that is read: its clauses, and what their variables mean.

It comes from a puzzle, from a file with our header, or from anybody's file by inference. What
looks at formulas takes an `Instance`, and does not care which.
"""

from array import array
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from ..encoding.families import Family
from ..encoding.formula import Formula, numbering_for
from ..encoding.glossary import ExplainedClause, Glossary
from ..encoding.header import has_header, read_header
from ..encoding.linear_numbering import linear
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..errors import note, warn
from ..sat.cnf import Cnf
from ..sat.constraints import Clause
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source

# The families of the clauses that we cannot give a meaning.
BY_HAND = Family("by-hand", "edited or added by hand", "", lambda _: iter(()))
OTHER = BY_HAND._replace(name="other", meaning="a clause of no textbook family")

Key = tuple[int, ...]


def key(clause: Clause) -> Key:
    """The same for clauses that differ only in the order of their literals."""
    return tuple(sorted(clause))


@dataclass
class Instance:
    cnf: Cnf
    puzzle: Puzzle
    recipe: Recipe  # of the clauses that we know the meaning of; the file may have others
    is_ours: bool = True  # so that it should have just those clauses

    @classmethod
    def of(cls, formula: Formula) -> "Instance":
        """What `encode` would write."""
        clauses = (explained.clause for explained in Glossary(formula).explained_clauses())
        literals = array("i", chain.from_iterable((*clause, 0) for clause in clauses))
        instance = cls(Cnf(Source("the formula"), literals), formula.puzzle, formula.recipe)
        instance.expected, instance.var = formula, formula.var
        return instance

    @cached_property
    def var(self) -> Numbering:
        return numbering_for(self.puzzle, self.recipe)

    @cached_property
    def expected(self) -> Formula:
        return Formula(self.puzzle, self.recipe)

    @cached_property
    def glossary(self) -> Glossary:
        return Glossary(self.expected)

    @property
    def unknown(self) -> Family:
        return BY_HAND if self.is_ours else OTHER

    @property
    def title(self) -> str:
        return f"the {self.recipe.encoding} encoding" if self.is_ours else self.cnf.source.name

    @property
    def numbering(self) -> str:
        return "as listed" if self.recipe.encoding == "reduced" else str(self.var.linear)

    @property
    def description(self) -> str:
        """What the variables were taken to mean, with the numbering as --numbering takes it."""
        board, (height, width) = self.puzzle.board, self.puzzle.board.box
        boxes = f" with boxes of {height}x{width}" if height != width and board.boxes else ""
        return f"a {board.size}x{board.size} Sudoku{boxes}, numbered {self.numbering}"

    def explained_clauses(
        self, missing: list[ExplainedClause] | None = None
    ) -> Iterator[ExplainedClause]:
        """The file's clauses in order. One has a meaning only if it is an expected clause.

        The two lists are walked side by side, and the expected clauses that are skipped over wait.
        Those that never come end up in `missing`.
        """
        expected, unknown = self.glossary.explained_clauses(), self.unknown
        waiting: dict[Key, deque[ExplainedClause]] = defaultdict(deque)
        met: dict[
            Key, ExplainedClause
        ] = {}  # other encoders repeat clauses, or leave out our repeats
        for clause in self.cnf.clauses():
            wanted = key(clause)
            while wanted not in waiting and (coming := next(expected, None)):
                waiting[key(coming.clause)].append(coming)
            if wanted in waiting:
                explained = waiting[wanted].popleft()
                if not waiting[wanted]:
                    del waiting[wanted]
                if not self.is_ours:
                    met[wanted] = explained
            else:
                explained = met.get(wanted) or ExplainedClause(clause, unknown, (unknown.meaning,))
            yield ExplainedClause(clause, explained.family, explained.why)
        if missing is not None:
            missing += (r for r in chain(*waiting.values(), expected) if key(r.clause) not in met)


def read_instance(
    cnf: Cnf,
    numbering: str | None = None,
    box: Box | None = None,
    puzzle: Puzzle | None = None,
    quietly: bool = False,
) -> Instance:
    """The puzzle is this one, or else the header's, or else the positive unit clauses on cells."""
    if has_header(cnf):
        return _by_header(cnf, numbering, box, puzzle)
    from .inference import infer

    board, found = infer(cnf, numbering, box, puzzle)
    recipe = Recipe("extended", numbering=found.name(board.size))
    puzzle = puzzle or _units_as_givens(cnf, Numbering(Puzzle.blank(board), found))
    instance = Instance(cnf, puzzle, recipe, is_ours=False)
    if not quietly:
        note(f"{cnf.source.name}: going by its clauses, this is {instance.description}")
    return instance


def _by_header(cnf: Cnf, numbering: str | None, box: Box | None, wanted: Puzzle | None) -> Instance:
    puzzle, recipe = read_header(cnf)
    n = puzzle.board.size
    differs = numbering is not None and linear(numbering, n).name(n) != recipe.numbering
    if differs or box not in (None, puzzle.board.box):
        warn(f"{cnf.source.name}: going by its header, and not by --numbering or --box")
    if wanted and wanted.board.size != n:
        raise cnf.source.error(0, f"this formula is for a {n}x{n} grid, and the puzzle is not")
    if wanted and recipe.encoding == "reduced" and wanted.givens != puzzle.givens:
        raise cnf.source.error(0, "this reduced formula has another puzzle's givens built in")
    return Instance(cnf, wanted or puzzle, recipe)


def _units_as_givens(cnf: Cnf, var: Numbering) -> Puzzle:
    """Of two digits for one cell, the first is taken."""
    candidate = {variable: (cell, digit) for variable, cell, digit in var.candidates()}
    units = [candidate[c[0]] for c in cnf.clauses() if len(c) == 1 and c[0] in candidate]
    given = dict(reversed(units))
    return replace(var.puzzle, givens=tuple(given.get(cell, 0) for cell in var.board.cells))
