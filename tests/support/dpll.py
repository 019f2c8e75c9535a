"""A student's solver, which is run as a program: dpll.py STYLE BUG [CNF [RESULT]]."""

import sys

GUESSES = []


def solve(clauses, bug):
    true = []
    while units := {clause[0] for clause in clauses if len(clause) == 1}:
        if bug != "misses-clashing-units":
            units = {min(units)}
        true += units
        clauses = [[x for x in c if -x not in units] for c in clauses if units.isdisjoint(c)]
    if not all(clauses):
        return None
    if not clauses:
        return true
    GUESSES.append(1)
    if bug == "guesses-nothing" or (bug == "gives-up" and len(GUESSES) > 40):
        return None
    guess = min(clauses, key=len)[0]
    for literal in [guess] if bug == "never-backtracks" else [guess, -guess]:
        if (rest := solve([*clauses, [literal]], bug)) is not None:
            return true + rest
    return None


def main(style, bug, cnf=None, result=None):
    with open(cnf or 0) as file:
        lines = [line.split() for line in file if line[0] != "c" or bug == "no-comments"]
    model = solve([[int(word) for word in line[:-1]] for line in lines if line[0] != "p"], bug)
    if model and bug == "forgets-a-value":
        model.remove(max(model))
    verdict = "unsatisfiable" if model is None else "satisfiable"
    shown = {
        "list": f"Solving...\n{verdict}\n{model or ''}\ntook 0.1 s",
        "column": "\n".join([verdict.upper(), *map(str, model or [])]),
        "true-only": f"{verdict[:-8].upper()}\n{' '.join(str(x) for x in model or [] if x > 0)}",
        "verdict": verdict,
    }[style]
    with open(result or 1, "w") as file:
        print(shown, file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
