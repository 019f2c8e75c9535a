"""Step 3 for the form that a part asks of its formulas: their `encoding` and their `numbering`."""

from collections.abc import Iterable, Sequence

from ...encoding.families import TEXTBOOK
from ...encoding.formula import Formula
from ...encoding.linear_numbering import to_linear
from ...encoding.recipe import Recipe
from ...inference.instance import Instance, normal_form
from ...sat.constraints import Clause
from ..assignment import Part
from ..marks import Judgement
from ..running.pipelines import Chain
from .encoder import EncoderJudge


def form_name(part: Part) -> str:
    """Of its test, and empty if there is none."""
    encoding = part.encoding and f"the {part.encoding} encoding"
    numbering = part.numbering and f"the numbering {part.numbering}"
    return " and ".join(filter(None, [encoding, numbering])) if part.encoder else ""


def judge_form(part: Part, chains: Sequence[Chain], encoder: EncoderJudge) -> Judgement:
    """By the formula with the fewest givens, as an encoder may build those into its rules."""
    chain = min(chains, key=lambda each: (not each.cnf, len(each.sample.puzzle.given_cells)))
    if not chain.encoded or not chain.cnf:
        return Judgement("skipped", "there is no formula")
    settled, n = encoder.settled, chain.sample.puzzle.board.size
    if part.numbering and settled.linear != (wanted := to_linear(part.numbering, n)):
        found = f"it is numbered {settled.linear or 'otherwise'}"
        return chain.encoded.fails(f"{found}, and the assignment asks for {wanted}")
    verdict, not_it = encoder.verdict(chain.sample), f"it is not just the {part.encoding} encoding"
    if not part.encoding or (verdict and verdict.encoding == part.encoding):
        return Judgement("passed", proved=True)
    if verdict and verdict.status != "undecided":
        why = verdict.message if verdict.status == "correct" else "it is wrong"
        return chain.encoded.fails(f"{not_it}: {why}")

    # With no numbering, the textbook encodings still differ in how many clauses they have.
    formulas = {name: Formula(chain.sample.puzzle, Recipe(name)) for name in TEXTBOOK}
    name_of = {_counts(Instance.of(each).cnf.clauses()): name for name, each in formulas.items()}
    if not (held := name_of.get(_counts(chain.cnf.clauses()))):
        return Judgement("undecided", "its encoding cannot be told from its clauses")
    cause = f"{not_it}: it has as many clauses as the {held} one"
    return Judgement("passed") if held == part.encoding else chain.encoded.fails(cause, False)


def _counts(clauses: Iterable[Clause]) -> tuple[int, int]:
    """Of the different clauses for "at least one", and of the others that are no units."""
    rules = {each for each in map(normal_form, clauses) if len(each) > 1}
    positive = sum(each[0] > 0 for each in rules)
    return positive, len(rules) - positive
