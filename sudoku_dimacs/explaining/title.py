"""Name a formula for a heading, so that a changed encoding is not taken for the plain one."""

from collections import Counter

from ..encoding.glossary import ExplainedClause
from ..encoding.recipe import names_groups
from ..inference.instance import Instance
from ..text import listed, plural


def title_of(instance: Instance) -> str:
    """Return words such as "the extended encoding (without boxes; 1 clause added)".

    Somebody else's formula claims to be no encoding of ours, so its title is just its file's name.
    """
    if not instance.is_ours:
        return instance.title
    changes = [*_left_out_by_option(instance), *_edits(instance)]
    return f"{instance.title} ({'; '.join(changes)})" if changes else instance.title


def _left_out_by_option(instance: Instance) -> list[str]:
    """Return a list with words for what --without has left out, or an empty list."""
    without = instance.recipe.without
    names = [name for name in without if names_groups(name)]
    names += [f"the family {name}" for name in without if not names_groups(name)]
    return [f"without {listed(names, len(names))}"] if names else []


def _edits(instance: Instance) -> list[str]:
    """Return words for the clauses that the file lacks, by family, and for those that it adds.

    A clause that was changed counts as one that is missing and one that is added.
    """
    if instance.is_as_encoded:
        return []
    missing: list[ExplainedClause] = []
    added = sum(each.family is instance.unknown for each in instance.explained_clauses(missing))
    counts = Counter(each.family.name for each in missing)
    lacks = [f"{plural(count, 'clause')} of the family {name}" for name, count in counts.items()]
    edits = [f"{listed(lacks, len(lacks))} missing"] if lacks else []
    return [*edits, f"{plural(added, 'clause')} added"] if added else edits
