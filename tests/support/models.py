"""All models of a small formula, by a plain search that shares nothing with the product."""

from collections import defaultdict


def models(clauses, shown):
    """The true variables up to `shown`, once for each way to set those that has a model."""
    having = defaultdict(list)
    for clause in set(map(frozenset, clauses)):
        for literal in clause:
            having[literal].append(clause)
    helpers = sorted({abs(x) for x in having if abs(x) > shown})

    def with_all_that_follows(true, waiting):
        true = set(true)
        for literal in waiting:
            if -literal in true:
                return None
            if literal not in true:
                true.add(literal)
                for clause in having[-literal]:
                    if true.isdisjoint(clause):
                        left = [x for x in clause if -x not in true]
                        waiting += left if len(left) == 1 else [] if left else [-literal]
        return true

    def fillings(true, variables):
        x = next((x for x in variables if x not in true and -x not in true), None)
        if x is None:
            yield true
        for literal in (x, -x) if x else ():
            if (more := with_all_that_follows(true, [literal])) is not None:
                yield from fillings(more, variables)

    def can_be_completed(true):
        """Helpers that share no open clause are set one cluster at a time."""
        for x in helpers:
            if x not in true and -x not in true:
                cluster = [x]
                for y in cluster:
                    open_clauses = (c for c in having[y] + having[-y] if true.isdisjoint(c))
                    near = {abs(z) for c in open_clauses for z in c if -z not in true}
                    cluster += near.difference(cluster)
                if (true := next(fillings(true, cluster), None)) is None:
                    return False
        return True

    start = with_all_that_follows([], [clause[0] for clause in clauses if len(set(clause)) == 1])
    if start is not None and all(clauses):
        for true in filter(can_be_completed, fillings(start, range(1, shown + 1))):
            yield {x for x in true if 0 < x <= shown}
