"""What the tests of every paper share."""

from functools import cache
from itertools import combinations

from perishable import papers


def fresh_ledger(key):
    """A paper's entries by their refs."""
    return {entry.ref: entry for entry in papers.load(key).ledger()}


#: The same, computed once. A test that patches a paper needs the fresh one.
ledger = cache(fresh_ledger)


def subsets(ids):
    """Every combination of some mends."""
    sizes = range(len(ids) + 1)
    return [frozenset(some) for size in sizes for some in combinations(sorted(ids), size)]
