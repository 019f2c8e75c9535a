"""An `Instance` is a formula together with what its variables and its clauses mean.

That meaning can come from three places:

- We encode a puzzle ourselves: `Instance.of`.
- The file was written by `encode`, and its header states the puzzle and the numbering.
- The file is somebody else's, and `infer` works out the numbering from its clauses.

`read_instance` handles the last two. Commands such as `inspect`, `explain` and `check` take an
`Instance`, and so work alike for all three.

To give a clause its meaning, we write our own formula on the same variables, the *expected*
formula, and look the clause up in it. That also tells its *family*, which is the kind of rule that
it states, such as "cell-at-least-one". A *recipe* is the options with which we encode, such as the
encoding and the numbering.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from ..decoding.grid import first_clash
from ..encoding.encode import dimacs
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
from ..sat.cnf import ADDED_FAMILY, Cnf
from ..sat.constraints import Clause, Literal
from ..sat.dimacs import read_cnf
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source, listed, plural

if TYPE_CHECKING:
    from .infer import Inferred

# The family of a clause that we cannot give a meaning: in a file of ours, and in anybody else's.
BY_HAND = Family(ADDED_FAMILY, "edited or added by hand", "", lambda _: iter(()))
OTHER = BY_HAND._replace(name="other", meaning="a clause of no textbook family")

NormalForm = tuple[int, ...]


def normal_form(clause: Clause) -> NormalForm:
    """Return the clause sorted and without repeats, so that equal clauses compare as equal.

    >>> normal_form([3, -1, 3])
    (-1, 3)
    """
    return tuple(sorted(set(clause)))


class _ExpectedClauses:
    """The clauses of the expected formula, to be ticked off one by one as the file is read.

    They are generated only as far as is needed, so a file that has them in our order takes hardly
    any memory. Clauses that the file skips are kept, since it may have them later.
    """

    def __init__(self, clauses: Iterator[ExplainedClause]) -> None:
        self._coming = clauses
        self._waiting: dict[NormalForm, list[ExplainedClause]] = defaultdict(list)

    def take(self, form: NormalForm) -> ExplainedClause | None:
        """Remove and return an expected clause with these literals, or None if none is left."""
        while form not in self._waiting:
            if not (coming := next(self._coming, None)):
                return None
            self._waiting[normal_form(coming.clause)].append(coming)
        alike = self._waiting[form]
        if len(alike) == 1:
            del self._waiting[form]
        return alike.pop(0)

    def rest(self) -> Iterator[ExplainedClause]:
        """Return the expected clauses that have not been taken."""
        return chain(*self._waiting.values(), self._coming)


@dataclass
class Instance:
    """A formula, with the puzzle that it is taken to encode and the meaning of its variables."""

    cnf: Cnf
    puzzle: Puzzle
    recipe: Recipe  # gives the expected formula; the file may lack clauses of it, or have others
    inferred: "Inferred | None" = None  # None if the formula comes from our encoder
    is_guessed: bool = False  # True if the givens were taken from the file's own unit clauses
    unstated_variants: Sequence[str] = ()  # those that the file has, and the puzzle does not

    @classmethod
    def of(cls, formula: Formula) -> "Instance":
        """Return the instance of one of our own formulas, as if `encode` had written it.

        A header does not record added clauses. So they are not in the instance's recipe either, and
        count as clauses that somebody has added to the file.
        """
        cnf = read_cnf(Source("the formula", "".join(dimacs(formula)).encode()), quietly=True)
        instance = cls(cnf, formula.puzzle, formula.recipe._replace(added=()))
        if not formula.recipe.added:
            instance.expected, instance.is_as_encoded = formula, True  # this only saves time
        return instance

    @cached_property
    def var(self) -> Numbering:
        """The numbering: `var(cell, digit)` is the variable of that candidate."""
        return numbering_for(self.puzzle, self.recipe)

    @cached_property
    def expected(self) -> Formula:
        """Our own formula for the puzzle, on the same variables."""
        return Formula(self.puzzle, self.recipe)

    @cached_property
    def glossary(self) -> Glossary:
        """The names of the expected formula's variables, and the meanings of its clauses."""
        return Glossary(self.expected)

    @cached_property
    def left_out(self) -> list[Literal]:
        """A literal for each variable that is in no clause, and whose value the givens decide.

        The literal is positive for a given, and negative for a digit that the givens rule out. An
        encoder may simplify such variables away, and leave it to its decoder to put the givens
        back. We treat the formula as if it had these literals as unit clauses.

        Our own encoder never does that, so in a file of ours such a variable is simply free.
        """
        if self.is_ours:
            return []
        puzzle, unused = self.puzzle, set(self.var.variables) - self.cnf.used
        if not unused:
            return []
        left, settled = ReducedNumbering(puzzle).in_cell, []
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
        """Return the model, with the variables that are in no clause set as the givens demand."""
        return {*model, *(x for x in self.left_out if x > 0)} - {-x for x in self.left_out}

    @property
    def is_ours(self) -> bool:
        """True if the formula comes from our encoder, though it may have been edited since."""
        return self.inferred is None

    @cached_property
    def is_as_encoded(self) -> bool:
        """True if the formula has exactly the clauses that we would write, in the same order."""
        return self.cnf.clause_text == "".join(self.expected.text())

    @property
    def is_the_puzzles(self) -> bool:
        """True if nothing was left out or added, so that the models are the puzzle's solutions."""
        return not self.recipe.without and self.is_as_encoded

    @cached_property
    def extra_clause_count(self) -> int:
        """The number of clauses that the expected formula does not have.

        In a file of ours, these are the clauses that somebody has added or changed.
        """
        clauses = () if self.is_as_encoded else self.explained_clauses()
        return sum(each.family is self.unknown for each in clauses)

    @property
    def additions(self) -> str | None:
        """Words such as "2 clauses were added to it", for a file of ours that somebody has edited.

        This is None if no clause was added or changed, and for a file from another encoder.
        """
        if not self.is_ours or not (count := self.extra_clause_count):
            return None
        return f"{plural(count, 'clause')} {'was' if count == 1 else 'were'} added to it"

    @property
    def unknown(self) -> Family:
        """The family for those clauses of the file that the expected formula does not have."""
        return BY_HAND if self.is_ours else OTHER

    @property
    def title(self) -> str:
        """What to call the formula in a heading: our encoding's name, or else the file's name."""
        return f"the {self.recipe.encoding} encoding" if self.is_ours else self.cnf.source.name

    @property
    def numbering(self) -> str:
        """The numbering as text, such as "100*r+10*c+d".

        It is "as listed" if only the candidates that the givens leave have variables.
        """
        return "as listed" if self.recipe.is_listed else str(self.var.linear)

    @property
    def description(self) -> str:
        """What the variables are taken to mean, such as "a 9x9 Sudoku, numbered 100*r+10*c+d"."""
        board, (height, width) = self.puzzle.board, self.puzzle.board.box
        boxes = f" with boxes of {height}x{width}" if height != width and board.boxes else ""
        rules = f" under the rule {listed(self.variants, 9)}" if self.variants else ""
        if len(self.variants) > 1:
            rules = f" under the rules {listed(self.variants, 9)}"
        kind = "Sudoku" if board.boxes or board.regions else "Latin square"
        return f"a {board.size}x{board.size} {kind}{boxes}{rules}, numbered {self.numbering}"

    @property
    def variants(self) -> list[str]:
        """The kinds of rule that the puzzle has beyond the classic ones, such as "diagonal"."""
        return list(dict.fromkeys(rule.kind for rule in self.puzzle.board.rules))

    def explained_clauses(
        self, missing: list[ExplainedClause] | None = None
    ) -> Iterator[ExplainedClause]:
        """Yield the file's clauses in order, each with its family and its meaning.

        A clause that is not expected gets the family `unknown`. If a list is passed as `missing`,
        the expected clauses that the file lacks are appended to it after the last clause is
        yielded.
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

    def families_of(
        self, forms: Iterable[NormalForm]
    ) -> tuple[dict[NormalForm, str | None], set[str]]:
        """Return a dict from each clause to its family's name, and the incomplete families' names.

        `forms` are the file's clauses, each sorted by `normal_form`. One that is not expected gets
        None in the dict. A family is incomplete if the file lacks some of its clauses. This tells
        less than `explained_clauses`, but never keeps an expected clause, and so needs far less
        memory.
        """
        family: dict[NormalForm, str | None] = dict.fromkeys(forms)
        lacking = set()
        for expected in self.glossary.explained_clauses():
            if (form := normal_form(expected.clause)) not in family:
                lacking.add(expected.family.name)
            elif not family[form]:
                family[form] = expected.family.name
        for form, pair in ({} if self.is_ours else self._variants_in_pairs()).items():
            if form in family and not family[form]:
                family[form] = pair.family.name
        return family, lacking

    def _variants_in_pairs(self) -> dict[NormalForm, ExplainedClause]:
        """Return the variants' rules as "not both" clauses, in a dict whose keys are normal forms.

        We may write a rule about two cells as the digits that it allows. Other encoders often write
        a clause against each pair of digits that it forbids, and we want to recognise those too.
        """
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
    """Give a formula its meaning, from our header or by inference. Raise InputError if we cannot.

    The optional arguments are what the user states. If there is no `puzzle`, it is taken from the
    header. With no header either, it is guessed: the positive unit clauses on cells are its givens.
    Variants are inferred only for a guessed puzzle, and only if the user names none.

    Unless `quietly` is set, a note tells the user what was inferred.
    """
    if has_header(cnf):
        own, recipe = _from_header(cnf, numbering, box, puzzle)
        instance = Instance(cnf, with_variants(puzzle or own, variants), recipe)
        kinds = {rule.kind for rule in own.board.rules}.difference(instance.variants)
        instance.unstated_variants = sorted(kinds.intersection(named_variants())) if kinds else ()
        return instance
    from .infer import infer  # loaded late, because our own files do not need it

    found = infer(cnf, numbering, box, puzzle and with_variants(puzzle, variants))
    is_guessed = not puzzle
    if not puzzle:
        puzzle = _units_as_givens(cnf, numbering_for(Puzzle.blank(found.board), found.recipe))
        variants = variants or found.variants
    instance = instance_under(found, cnf, with_variants(puzzle, variants), is_guessed)
    if not quietly:
        note(f"{cnf.source.name}: going by its clauses, this is {instance.description}")
    if found.has_second_grid and not quietly:
        warn(f"{cnf.source.name}: the formula holds a second grid, which is not shown")
    return instance


def instance_under(
    found: "Inferred", cnf: Cnf, puzzle: Puzzle, is_guessed: bool = False
) -> Instance:
    """Return the instance of a formula, given its puzzle and the numbering that was `found`.

    `is_guessed` says that the puzzle's givens were taken from the formula's own unit clauses.
    """
    instance = Instance(cnf, puzzle, found.recipe, found, is_guessed)
    instance.unstated_variants = [name for name in found.variants if _adds_a_rule(name, instance)]
    return instance


def on_the_fallback_grid(instance: Instance) -> Instance | None:
    """Return the formula with its other set of cell variables as the grid, or None if it has none.

    Some formulas have two sets of variables for one grid, and clauses that make one a copy of the
    other. We first take the set with more givens for the grid. The *fallback* is the other set, if
    that has more of the rules.
    """
    if not (found := instance.inferred and instance.inferred.fallback):
        return None
    puzzle, cnf = instance.puzzle, instance.cnf
    if instance.is_guessed:
        puzzle = _units_as_givens(cnf, numbering_for(puzzle, found.recipe))
    return instance_under(found, cnf, puzzle, instance.is_guessed)


def _adds_a_rule(variant: str, instance: Instance) -> bool:
    """Return True if the named variant says something that the puzzle does not say already.

    Rules are compared by their cells, since an f-puzzles file may have the same groups under
    another name. A rule that lists no cells is compared by its kind.
    """

    def rules(puzzle: Puzzle) -> set[frozenset[int] | str]:
        return {frozenset(rule.cells) or rule.kind for rule in puzzle.board.rules}

    return rules(with_variants(instance.puzzle, [variant])) != rules(instance.puzzle)


def _from_header(
    cnf: Cnf, numbering: str | None, box: Box | None, wanted: Puzzle | None
) -> tuple[Puzzle, Recipe]:
    """Return the puzzle and the recipe that our header states.

    Warn if the user states another numbering or box. Raise InputError if the formula cannot
    possibly be one for the `wanted` puzzle.
    """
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
    """Return the puzzle whose givens are the formula's positive unit clauses on cells.

    If a cell has several, the first is taken.
    """
    candidate = {variable: (cell, digit) for variable, cell, digit in var.candidates()}
    units = [candidate[c[0]] for c in cnf.clauses() if len(set(c)) == 1 and c[0] in candidate]
    given = dict(reversed(units))
    return replace(var.puzzle, givens=tuple(given.get(cell, 0) for cell in var.board.cells))
