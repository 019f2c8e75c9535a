"""Split a formula into the parts that have nothing to do with each other.

>>> list(clusters([[1, 2], [3, 4], [-2, 5]]))
[[0, 2], [1]]
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .constraints import Clause


def clusters(clauses: Sequence[Clause]) -> Iterator[list[int]]:
    """The indexes of each part's clauses. Two clauses that share a variable are in one part."""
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
