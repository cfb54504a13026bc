"""The paper's cases: which profit function it maximises for a setting, and over what range."""

import math

from .parameters import Parameters

#: The paper's name for the case of each profit function.
CASES = {1: "1.1", 2: "1.2", 3: "2.1", 4: "2.2", 5: "2.3", 6: "2.4"}


def decaying_case(p: Parameters) -> int:
    """Return the profit function for stock that outlasts both ``mu2`` and the credit period."""
    if p.M is None:
        return 6
    mu1, mu2 = p.stages
    return 3 if mu1 >= p.M else 4 if mu2 >= p.M else 5


def stockout_ranges(p: Parameters) -> dict[int, tuple[float, float]]:
    """Give the least and greatest ``t1`` of each profit function that applies to a setting."""
    ranges = {}
    if p.M is not None:
        fresh = p.stages[0] if p.decays else math.inf
        ranges = {1: (p.M, fresh), 2: (0.0, min(p.M, fresh))}
    if p.decays:
        ranges[decaying_case(p)] = max(p.stages[1], p.M or 0), math.inf
    return {case: (first, last) for case, (first, last) in ranges.items() if first <= last}


def covering(p: Parameters, t1: float) -> list[int]:
    """List the profit functions that the paper derives for this setting and stock-out time."""
    return [case for case, (first, last) in stockout_ranges(p).items() if first <= t1 <= last]
