"""Proofs of UNSAT, against slow, plain propagation, and spoiled in each way."""

import os
from pathlib import Path
from random import Random

import pytest
from support import PUZZLES, SMALL, clauses_in, cli, closure, fake_solver, needs, pigeons, saved

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.sat.proof import first_bad_lemma
from sudoku_dimacs.sat.search import search

[SPOILED] = read_puzzles(PUZZLES / "wrong-given.txt")


def is_proof(formula, lemmas):
    def follows(clause):
        is_a_tautology = any(-x in clause for x in clause)
        return is_a_tautology or closure(formula, [-x for x in clause]) is None

    def resolvents(lemma):
        return ([*lemma, *set(c) - {-lemma[0]}] for c in formula if -lemma[0] in c)

    for lemma in [*lemmas, []]:
        if not follows(lemma) and not (lemma and all(map(follows, resolvents(lemma)))):
            return False
        formula = [*formula, lemma]
    return True


def unsatisfiable(random):
    """A random formula, and the clauses that a search learns on it."""
    while True:
        formula = [
            [random.choice([x, -x]) for x in random.sample(range(1, 17), 3)] for _ in range(80)
        ]
        if (found := search(formula, [])).outcome == "unsolvable":
            return formula, [conflict.learned for conflict in found.conflicts]


def with_a_lemma_dropped(random, lemmas):
    at = random.randrange(len(lemmas) - 1)
    return lemmas[:at] + lemmas[at + 1 :]


def with_a_literal_flipped(random, lemmas):
    at = random.randrange(len(lemmas) - 1)
    return [*lemmas[:at], [-lemmas[at][0], *lemmas[at][1:]], *lemmas[at + 1 :]]


def of_another_formula(random, lemmas):
    return unsatisfiable(random)[1]


@pytest.mark.parametrize(
    "spoil", [with_a_lemma_dropped, with_a_literal_flipped, of_another_formula]
)
def test_a_spoiled_proof_passes_only_if_it_still_is_one(spoil):
    refused = 0
    for random in map(Random, range(45)):
        formula, lemmas = unsatisfiable(random)
        assert first_bad_lemma(formula, lemmas) is None
        spoiled = spoil(random, lemmas)
        assert (first_bad_lemma(formula, spoiled) is None) == is_proof(formula, spoiled)
        refused += not is_proof(formula, spoiled)
    assert refused > 15


def test_a_proof_may_define_a_variable_but_not_twice():
    formula, lemmas = unsatisfiable(Random(0))
    both = [[-17, 1], [-17, 2], [17, -1, -2]]
    assert first_bad_lemma(formula, both + lemmas) is None
    assert first_bad_lemma([[1, 2]], [*both, [17, -1], [17, 1]]) == 4


@pytest.mark.parametrize("seed", range(3))
def test_no_lemmas_prove_a_formula_that_has_a_model(seed):
    random, formula, lemmas = Random(seed), [[1, 2, 3], [-1, -2], [-2, -3], [-1, 4]], []
    for _ in range(300):
        lemma = [random.choice([x, -x]) for x in random.sample(range(1, 7), random.randint(1, 3))]
        gap = first_bad_lemma(formula, [*lemmas, lemma])
        assert gap is not None
        lemmas += [lemma] if gap > len(lemmas) + 1 else []
    assert len(lemmas) > 50


def test_a_proof_must_reach_the_empty_clause():
    assert first_bad_lemma([[1, 2], [1, -2]], [[1]]) == 2


@pytest.mark.parametrize("solver", ["minisat", "cadical", "picosat"])
def test_the_file_is_a_proof(solver):
    text = encode(SPOILED, encoding="reduced")
    done = cli("run", saved("p.cnf", text), "--proof", "p.drat", "--solver", needs(solver))
    assert done.returncode == 0
    assert "UNSAT" in done.stdout
    lemmas = clauses_in(Path("p.drat").read_text())
    assert lemmas[-1] == [] != lemmas[0]
    assert is_proof(clauses_in(text), lemmas)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("kissat", "--no-binary $cnf $out"),
        ("glucose", "-certified -certified-output=${out%result}proof $cnf $out"),
    ],
    ids="kg",
)
def test_how_the_other_solvers_are_asked(name, options):
    script = f'''[ "$*" = "{options}" ] || exit 1
    {needs("cadical")} -q --no-binary "$cnf" "${{out%/*}}/proof"'''
    done = cli("run", "--proof", "p.drat", "--solver", fake_solver(script, name), stdin=pigeons(3))
    assert done.returncode == 0, done.stderr
    assert is_proof(clauses_in(pigeons(3)), clauses_in(Path("p.drat").read_text()))


def test_an_old_proof_goes_but_nothing_else_does():
    assert [cli("run", "--proof", "p.drat", stdin=pigeons(3)).returncode for _ in "12"] == [0, 0]
    assert cli("run", "--proof", "p.drat", stdin="p cnf 1 1\n1 0\n").returncode == 0
    assert os.listdir() == []
    for mine in (saved("p.txt", SMALL), saved("q", pigeons(2)), saved("q.cnf", "1 -2 0\n2 0\n0\n")):
        assert cli("run", "--proof", mine, stdin=pigeons(3)).returncode == 2
    assert cli("run", "-", "out", "--proof", "./out", stdin=pigeons(3)).returncode == 2
    assert sorted(os.listdir()) == ["p.txt", "q", "q.cnf"]


@pytest.mark.parametrize(
    ("name", "script", "cause"),
    [
        (
            "cadical",
            'echo "1 0" >"$out"; echo s UNSATISFIABLE',
            "lemma 1 of its proof does not follow",
        ),
        ("cadical", "echo s UNSATISFIABLE", "wrote no proof"),
        ("cadical", 'echo "1 x" >"$out"; echo s UNSATISFIABLE', "line 1: 'x' is not a literal"),
        ("minisat", 'echo UNSAT >"$out"', "no proof was ready after 0.5 s"),
    ],
)
def test_no_proof_is_no_verdict(name, script, cause):
    options = ["--proof", "p.drat", "--solver", fake_solver(f"{script}; exit 20", name)]
    done = cli("run", "-", "out", *options, "--timeout", 0.5, stdin=pigeons(14))
    assert (done.returncode, os.listdir()) == (3, [name])
    assert cause in done.stderr
