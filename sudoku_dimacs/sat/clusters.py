"""Split a formula into *clusters*: parts that have no variable in common.

Here the clauses at the indexes 0 and 2 share the variable 2, and the clause at 1 stands alone:

>>> list(clusters([[1, 2], [3, 4], [-2, 5]]))
[[0, 2], [1]]
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .constraints import Clause


def clusters(clauses: Sequence[Clause]) -> Iterator[list[int]]:
    """Yield the indexes of each cluster's clauses. Clauses that share a variable stay together."""
    having = defaultdict(list)
    for index, clause in enumerate(clauses):
        for literal in clause:
            having[abs(literal)].append(index)
    while having:
        waiting, members = [next(iter(having))], set[int]()
        while waiting:
            for index in having.pop(waiting.pop(), ()):
                if index not in members:
                    members.add(index)
                    waiting += map(abs, clauses[index])
        yield sorted(members)
