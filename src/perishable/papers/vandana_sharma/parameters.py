"""The paper's parameters, and the data that its eight examples state."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..fields import require_numbers

#: One time, or an array of them.
Times = TypeVar("Times", float, NDArray[np.float64])

WEEKS_PER_YEAR = 52
_PER_WEEK = ("I_p", "I_e", "s", "h", "theta", "delta")


def require_case(case: int) -> None:
    """Refuse a number that names none of the four credit cases."""
    if case not in (1, 2, 3, 4):
        raise ValueError(f"case must be 1, 2, 3 or 4, not {case!r}")


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """One instance of the paper's model, in its own symbols. Times are in weeks.

    Attributes
    ----------
    A
        Cost of placing an order, in dollars.
    h, a
        Holding a unit costs ``h + a * t`` dollars a week at time ``t``.
    s
        Cost of keeping one unit of demand waiting for a week.
    o
        Cost of losing one sale. The paper writes both ``O`` and ``o``.
    p, p1
        Purchase cost and selling price of a unit.
    D0, mu
        Demand is ``D0 * min(t, mu)`` units a week.
    theta, t_d
        A share ``theta`` of the stock decays each week, from time ``t_d`` on.
    delta
        A share ``1 / (1 + delta * wait)`` of customers will wait.
    M
        The credit period.
    I_p, I_e
        Interest charged and earned, per dollar and week.
    T
        Length of the cycle, which the paper fixes.
    """

    A: float
    h: float
    a: float
    s: float
    o: float
    p: float
    p1: float
    D0: float
    mu: float
    theta: float
    t_d: float
    delta: float
    M: float
    I_p: float
    I_e: float
    T: float

    def __post_init__(self) -> None:
        require_numbers(self, positive=("D0", "mu", "theta", "delta", "T"))
        if self.earliest >= self.T:
            raise ValueError(f"T must exceed both mu and t_d, not {self.T!r}")

    @property
    def model(self) -> int:
        """1 if decay starts while demand is still rising, otherwise 2."""
        return 1 if self.t_d < self.mu else 2

    @property
    def earliest(self) -> float:
        """The earliest stock-out time that the paper's assumption 6 allows."""
        return max(self.mu, self.t_d)

    def case(self, t1: float) -> int:
        """Say which of the four credit cases applies when stock runs out at ``t1``.

        >>> EXAMPLES["7.4"].case(1.0), EXAMPLES["7.4"].case(25.0)
        (4, 3)
        """
        ends = (min(self.mu, self.t_d), self.earliest, t1)
        return next((case for case, end in enumerate(ends, start=1) if end >= self.M), 4)

    @property
    def cases(self) -> list[int]:
        """The one or two credit cases that apply at some stock-out time."""
        return sorted({self.case(self.earliest), self.case(self.T)})

    def with_yearly(self, *names: str) -> "Parameters":
        """Read the named rates as yearly ones, and convert them to weekly.

        >>> round(EXAMPLES["7.1"].with_yearly("I_p", "I_e").I_p, 5)
        0.00288
        """
        for name in names:
            if name not in _PER_WEEK:
                raise ValueError(f"{name!r} is not one of the rates {', '.join(_PER_WEEK)}")
        return replace(self, **{name: getattr(self, name) / WEEKS_PER_YEAR for name in names})


_MODEL_1 = Parameters(
    A=250, h=1, a=0.01, s=25, o=30, p=80, p1=85, D0=1000,
    mu=1, theta=0.01, t_d=0.5, delta=0.56, M=0.4, I_p=0.15, I_e=0.12, T=30,
)  # fmt: skip
_MODEL_2 = replace(_MODEL_1, A=150, h=5, s=3, o=6, mu=0.5, t_d=1.5)

#: The data of each example as Section 7 states them.
EXAMPLES = {
    "7.1": _MODEL_1,
    "7.2": replace(_MODEL_1, M=0.9),
    "7.3": replace(_MODEL_1, M=1.2),
    "7.4": replace(_MODEL_1, M=24),
    "7.5": replace(_MODEL_2, h=0.6),
    "7.6": replace(_MODEL_2, M=1),
    "7.7": replace(_MODEL_2, M=2.5),
    "7.8": replace(_MODEL_2, M=10),
}
