"""The paper's parameters, in its own symbols, and its two examples."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..fields import require_numbers

CASES = (1, 2, 3)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """The data of one instance. Time is in years and money in dollars.

    Attributes
    ----------
    a, m
        Demand is ``a + m * I`` units a year when ``I`` units are in stock.
    k
        The production rate is ``k * a``.
    theta
        The decay rate, per year.
    alpha, beta
        The failure rate behind defective items is ``alpha * t**beta``.
    C_A
        The cost of one order.
    C_h
        The cost of holding one unit for a year.
    C, C_p, C_d, C_r
        The cost of producing, buying, losing to decay and reworking one unit.
    p
        The selling price of one unit.
    R, S
        The ends of the first and the second credit period.
    I_e, I_c1, I_c2
        Yearly interest rates: earned, charged between ``R`` and ``S``, and charged after ``S``.
    """

    a: float
    m: float
    k: float
    theta: float
    alpha: float
    beta: float
    C_A: float
    C_h: float
    C: float
    C_p: float
    C_d: float
    C_r: float
    p: float
    R: float
    S: float
    I_e: float
    I_c1: float
    I_c2: float

    def __post_init__(self) -> None:
        require_numbers(self, positive=("a", "C_A", "R"), above={"k": 1, "beta": -1})
        if self.b == 0:
            raise ValueError("m + theta must be positive: the paper's formulas divide by it")
        if self.S < self.R:
            raise ValueError(f"S must be at least R, but S is {self.S} and R is {self.R}")

    @property
    def b(self) -> float:
        """Our shorthand for ``m + theta``, which the paper always writes out."""
        return self.m + self.theta

    def span(self, case: int) -> tuple[float, float]:
        """Give the shortest and the longest cycle that belong to credit case 1, 2 or 3."""
        if case not in CASES:
            raise ValueError(f"case must be 1, 2 or 3, not {case!r}")
        return {1: (0.0, self.R), 2: (self.R, self.S), 3: (self.S, math.inf)}[case]

    def cycles(self, case: int, shortest: float, longest: float, count: int) -> NDArray[np.float64]:
        """Space cycles evenly over the part of a case that lies between two limits."""
        low, high = np.clip(self.span(case), shortest, longest)
        return np.linspace(low, high, count)

    def case(self, T: float) -> int:
        """Give the case of a cycle. The paper lets two cases claim ``T = S``; we give it to 3."""
        return 3 if T >= self.S else 2 if T > self.R else 1


EXAMPLE_1 = Parameters(
    a=15,
    m=0.5,
    k=2,
    theta=0.1,
    alpha=0.010,
    beta=0.053,
    C_A=180,
    C_h=14,
    C=2,
    C_p=10,
    C_d=15,
    C_r=1.5,
    p=20,
    R=1.5,
    S=1.74,
    I_e=0.15,
    I_c1=0.18,
    I_c2=0.20,
)
EXAMPLE_2 = replace(EXAMPLE_1, C_A=350, R=2.1, S=2.75, alpha=0.10, beta=0.53)
EXAMPLES = {1: EXAMPLE_1, 2: EXAMPLE_2}
