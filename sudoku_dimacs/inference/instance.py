"""A formula that is read: its clauses, and what their variables mean.

It comes from a puzzle, from a file with our header, or from anybody's file by inference. What
looks at formulas takes an `Instance`, and does not care which.
"""

from array import array
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from ..decoding.grid import first_clash
from ..encoding.families import Family
from ..encoding.formula import Formula, numbering_for
from ..encoding.glossary import ExplainedClause, Glossary
from ..encoding.header import has_header, read_header
from ..encoding.linear_numbering import to_linear
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..encoding.reduced_numbering import ReducedNumbering
from ..encoding.variants import constraints_in_pairs, named_variants, with_variants
from ..errors import note, warn
from ..sat.cnf import Cnf
from ..sat.constraints import Clause, Literal
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source, listed

if TYPE_CHECKING:
    from .infer import Inferred

# The families of the clauses that we cannot give a meaning.
BY_HAND = Family("by-hand", "edited or added by hand", "", lambda _: iter(()))
OTHER = BY_HAND._replace(name="other", meaning="a clause of no textbook family")

NormalForm = tuple[int, ...]


def normal_form(clause: Clause) -> NormalForm:
    """The same for clauses that differ only in the order of their literals, or in repeating one."""
    return tuple(sorted(set(clause)))


class _ExpectedClauses:
    """The clauses that a file should have. They are made only as far as the file has got.

    So a file that has them in order needs hardly any memory. Those that it skips wait their turn.
    """

    def __init__(self, clauses: Iterator[ExplainedClause]) -> None:
        self._coming = clauses
        self._waiting: dict[NormalForm, deque[ExplainedClause]] = defaultdict(deque)

    def take(self, form: NormalForm) -> ExplainedClause | None:
        while form not in self._waiting:
            if not (coming := next(self._coming, None)):
                return None
            self._waiting[normal_form(coming.clause)].append(coming)
        alike = self._waiting[form] if len(self._waiting[form]) > 1 else self._waiting.pop(form)
        return alike.popleft()

    def rest(self) -> Iterator[ExplainedClause]:
        return chain(*self._waiting.values(), self._coming)


@dataclass
class Instance:
    cnf: Cnf
    puzzle: Puzzle
    recipe: Recipe  # of the clauses that we know the meaning of; the file may have others
    inferred: "Inferred | None" = None  # None for ours, which should have just those clauses
    is_guessed: bool = False  # the puzzle is no more than the file's own unit clauses
    unstated_variants: Sequence[str] = ()  # that it has the clauses of, against the user's word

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

    @cached_property
    def left_out(self) -> list[Literal]:
        """What the givens settle of the variables that are in no clause.

        An encoder may simplify those away, and leave it to the decoder to put the givens back.
        """
        puzzle, unused = self.puzzle, set(self.var.variables) - self.cnf.used
        left, settled = ReducedNumbering(puzzle).in_cell if unused else {}, []
        for variable, cell, digit in self.var.candidates():
            if variable not in unused:
                continue
            if puzzle.givens[cell] == digit:
                settled.append(variable)
            elif digit not in left.get(cell, ()) or (
                puzzle.board.rules and first_clash(puzzle.with_given(cell, digit))
            ):
                settled.append(-variable)
        return settled

    def completed(self, model: Set[int]) -> Set[int]:
        """With what is left out put back."""
        return {*model, *(x for x in self.left_out if x > 0)} - {-x for x in self.left_out}

    @property
    def is_ours(self) -> bool:
        return self.inferred is None

    @property
    def unknown(self) -> Family:
        return BY_HAND if self.is_ours else OTHER

    @property
    def title(self) -> str:
        return f"the {self.recipe.encoding} encoding" if self.is_ours else self.cnf.source.name

    @property
    def numbering(self) -> str:
        return "as listed" if self.recipe.is_listed else str(self.var.linear)

    @property
    def description(self) -> str:
        """What the variables were taken to mean, with the numbering as --numbering takes it."""
        board, (height, width) = self.puzzle.board, self.puzzle.board.box
        boxes = f" with boxes of {height}x{width}" if height != width and board.boxes else ""
        rules = f" under the rule {listed(self.variants, 9)}" if self.variants else ""
        if len(self.variants) > 1:
            rules = f" under the rules {listed(self.variants, 9)}"
        kind = "Sudoku" if board.boxes or board.regions else "Latin square"
        return f"a {board.size}x{board.size} {kind}{boxes}{rules}, numbered {self.numbering}"

    @property
    def variants(self) -> list[str]:
        return list(dict.fromkeys(rule.kind for rule in self.puzzle.board.rules))

    def explained_clauses(
        self, missing: list[ExplainedClause] | None = None
    ) -> Iterator[ExplainedClause]:
        """The file's clauses in order. One has a meaning only if it is an expected clause.

        The expected clauses that the file lacks end up in `missing`.
        """
        expected = _ExpectedClauses(self.glossary.explained_clauses())
        no_meaning = ExplainedClause((), self.unknown, (self.unknown.meaning,))
        # Other encoders may repeat a clause, drop our repeats, or write a variant in pairs.
        met: dict[NormalForm, ExplainedClause] = {}
        in_pairs = {} if self.is_ours else self._variants_in_pairs()
        for clause in self.cnf.clauses():
            form = normal_form(clause)
            explained = expected.take(form) or met.get(form) or in_pairs.get(form) or no_meaning
            if not self.is_ours:
                met[form] = explained
            yield ExplainedClause(clause, explained.family, explained.why)
        if missing is not None:
            missing += (each for each in expected.rest() if normal_form(each.clause) not in met)

    def _variants_in_pairs(self) -> dict[NormalForm, ExplainedClause]:
        """A relation between two cells has a second usual spelling: "not both" for each misfit."""
        family = {each.name: each for each in self.expected.families}
        return {
            normal_form(each.literals): ExplainedClause(each.literals, family[kind], each.why)
            for kind, each in constraints_in_pairs(numbering_for(self.puzzle, self.recipe))
            if len(each.literals) == 2 and max(each.literals) < 0
        }


def read_instance(
    cnf: Cnf,
    numbering: str | None = None,
    box: Box | None = None,
    puzzle: Puzzle | None = None,
    variants: Sequence[str] = (),
    quietly: bool = False,
) -> Instance:
    """The puzzle is this one, or else the header's, or else the positive unit clauses on cells."""
    if has_header(cnf):
        own, recipe = _from_header(cnf, numbering, box, puzzle)
        instance = Instance(cnf, with_variants(puzzle or own, variants), recipe)
        kinds = {rule.kind for rule in own.board.rules}.difference(instance.variants)
        instance.unstated_variants = sorted(kinds.intersection(named_variants())) if kinds else ()
        return instance
    from .infer import infer

    found = infer(cnf, numbering, box, puzzle and with_variants(puzzle, variants))
    is_guessed = not puzzle
    if not puzzle:
        puzzle = _units_as_givens(cnf, numbering_for(Puzzle.blank(found.board), found.recipe))
        variants = variants or found.variants
    instance = instance_under(found, cnf, with_variants(puzzle, variants), is_guessed)
    if not quietly:
        note(f"{cnf.source.name}: going by its clauses, this is {instance.description}")
    return instance


def instance_under(
    found: "Inferred", cnf: Cnf, puzzle: Puzzle, is_guessed: bool = False
) -> Instance:
    instance = Instance(cnf, puzzle, found.recipe, found, is_guessed)
    instance.unstated_variants = [name for name in found.variants if _adds_a_rule(name, instance)]
    return instance


def _adds_a_rule(variant: str, instance: Instance) -> bool:
    """An f-puzzles file may have the same sets of cells under another name."""

    def said(puzzle: Puzzle) -> set[frozenset[int] | str]:
        return {frozenset(rule.cells) or rule.kind for rule in puzzle.board.rules}

    return said(with_variants(instance.puzzle, [variant])) != said(instance.puzzle)


def _from_header(
    cnf: Cnf, numbering: str | None, box: Box | None, wanted: Puzzle | None
) -> tuple[Puzzle, Recipe]:
    puzzle, recipe = read_header(cnf)
    n = puzzle.board.size
    differs = numbering is not None and to_linear(numbering, n).name(n) != recipe.numbering
    if differs or box not in (None, puzzle.board.box):
        warn(f"{cnf.source.name}: going by its header, and not by --numbering or --box")
    if wanted and wanted.board.size != n:
        raise cnf.source.error(0, f"this formula is for a {n}x{n} grid, and the puzzle is not")
    if wanted and recipe.encoding == "reduced" and wanted.givens != puzzle.givens:
        raise cnf.source.error(0, "this reduced formula has another puzzle's givens built in")
    return puzzle, recipe


def _units_as_givens(cnf: Cnf, var: Numbering) -> Puzzle:
    """Of two digits for one cell, the first is taken."""
    candidate = {variable: (cell, digit) for variable, cell, digit in var.candidates()}
    units = [candidate[c[0]] for c in cnf.clauses() if len(set(c)) == 1 and c[0] in candidate]
    given = dict(reversed(units))
    return replace(var.puzzle, givens=tuple(given.get(cell, 0) for cell in var.board.cells))
