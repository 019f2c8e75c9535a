"""Judge the *form* of an encoder's formulas: the encoding and the numbering that a part asks for.

The other tests ask only whether a formula is right. This one test asks whether it is the one that
the handout describes.

A *family* is the clauses that state one rule, such as "each cell holds some digit", and an
*encoding* is a choice of families. A *numbering* says which variable stands for which digit in
which cell.
"""

from collections.abc import Iterable, Mapping
from typing import cast

from ...checking.textbook import shares_of
from ...encoding.families import ALL_FOUR, ENCODINGS, TEXTBOOK, Encoding
from ...encoding.formula import Formula
from ...encoding.linear_numbering import to_linear
from ...encoding.recipe import Recipe
from ...inference.instance import normal_form
from ...sat.constraints import Clause
from ...sudoku.puzzle import Puzzle
from ...text import listed
from ..marks import Judgement
from ..records import PairRecord, failure
from .encoder import is_numbering_borne_out


def judge_form(record: PairRecord) -> Judgement:
    """Return the judgement on whether the encoder uses the required encoding and numbering.

    We look at the formula of the puzzle with the fewest givens, because an encoder may leave out
    the clauses that the givens make true.
    """
    part, numbering = record.part, record.numbering
    sample, pipeline = min(
        record.pipelines.items(),
        key=lambda each: (not each[1].cnf, len(each[0].puzzle.given_cells)),
    )
    assert pipeline.encoded
    if not pipeline.cnf:
        failed = failure(pipeline.encoded, pipeline.bad_formula)
        if failed.status == "undecided":
            return failed
        return Judgement("skipped", "there is no formula", lacks_a_file=failed.lacks_a_file)
    wanted = to_linear(part.numbering, sample.puzzle.board.size) if part.numbering else None
    if wanted and numbering.linear != wanted:
        found = f"it is numbered {numbering.linear or 'otherwise'}"
        return failure(pipeline.encoded, f"{found}, and the assignment asks for {wanted}")
    if not part.encoding:
        return Judgement("passed", proved=True)

    verdict, not_it = record.verdicts.get(sample), f"it is not just the {part.encoding} encoding"
    if verdict and verdict.status == "wrong" and is_numbering_borne_out(record):
        cause = verdict.faults[0].short if verdict.faults else "it is wrong"
        return failure(pipeline.encoded, f"{not_it}: {cause}")
    shares = verdict.family_shares if verdict else {}
    is_proved = bool(shares)
    if not (shares := shares or _shares_by_counting(pipeline.cnf.clauses(), sample.puzzle)):
        return Judgement("undecided", "its encoding cannot be told from its clauses")
    if changes := _changes(shares, cast(Encoding, part.encoding)):
        return failure(pipeline.encoded, f"{not_it}: {changes}", is_proved)
    return Judgement("passed", proved=is_proved)


def _changes(shares: Mapping[str, float], encoding: Encoding) -> str:
    """Say which families to add or remove to get this encoding, or return "" if there are none.

    `shares` has the share of each family's clauses that the formula has, from 0 to 1.

    >>> _changes(shares_of("extended"), "efficient")
    'remove group-at-least-one (each group holds each digit somewhere)'
    """
    changes = []
    for family in ALL_FOUR:
        share, is_wanted = shares[family.name], family in ENCODINGS[encoding]
        if share != is_wanted:
            verb = "remove" if not is_wanted else "add the rest of" if share else "add"
            changes.append(f"{verb} {family.name} ({family.meaning})")
    return listed(changes)


def _shares_by_counting(clauses: Iterable[Clause], puzzle: Puzzle) -> dict[str, float]:
    """Guess the encoding from the numbers of clauses, and return its shares as `shares_of` does.

    Return {} if no textbook encoding has these numbers. This works under any numbering, because the
    textbook encodings all differ in their counts.
    """
    counts = _counts(clauses)
    for encoding in TEXTBOOK:
        if _counts(Formula(puzzle, Recipe(encoding)).clauses()) == counts:
            return shares_of(encoding)
    return {}


def _counts(clauses: Iterable[Clause]) -> tuple[int, int]:
    """Return the number of clauses with only positive literals, and the number of other clauses.

    Unit clauses are not counted, and a repeated clause counts once.
    """
    rules = {each for each in map(normal_form, clauses) if len(each) > 1}
    positive = sum(each[0] > 0 for each in rules)
    return positive, len(rules) - positive
