"""The command `check`: prove a formula correct, or find a counterexample and its cause.

Start at `judge`, which takes three steps. The other modules each serve one of them:

    interpret   what is the formula taken to mean, and could that be a misunderstanding?
    prove       too_weak, too_strong; with coverage, helper_variables, side_by_side and batches
    explain     causes, warnings; with givens, missing_clauses, other_rules and textbook

All steps work on a `case`, which is a formula together with its puzzle, and use the module
`unrecognised_clauses`. The outcome is a `verdict`.
"""
