"""Show a formula in words, and show what a SAT solver does with it.

`inspection` serves the command `inspect`, which lists the clauses of a file. `explanation`, `why`
and `compared_search` serve `explain`, which follows propagation and search. `report` puts all of
that on one web page, whose HTML, CSS and JavaScript are in the folder page/. `title` names the
formula for both `explain` and `report`.
"""
