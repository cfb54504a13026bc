"""The paper's parameters, in its own symbols, and the data of its six examples."""

import math
from dataclasses import dataclass, replace

from ..fields import require_numbers

#: The paper's ``s - 0.2s``, as a share of the price.
DISCOUNT_SHARE = 0.8


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """One setting of the model. The defaults are the values that all six examples share.

    The paper gives no units; the book reads them as dollars and years.

    Attributes
    ----------
    A
        Order cost, dollars an order.
    a, b
        Demand is ``a * exp(b * t)`` units a year.
    P, s, Pd
        Unit cost, selling price and price of a defective unit, dollars a unit.
    h, c1
        Holding and shortage costs, dollars a unit a year.
    theta
        The decay rate is ``theta`` from ``mu1`` to ``mu2``, and ``theta * t`` afterwards.
    Ie, Ip
        Yearly rates of interest earned and payable.
    M
        Credit period, years. None is the paper's case 2.4: a price discount, and no interest.
    mu1, mu2
        Starts of the two stages of decay, years. None for both means that nothing decays.
    """

    A: float = 100
    a: float = 250
    b: float = 0.1
    P: float = 22
    s: float = 35
    Pd: float = 12
    h: float = 3.5
    c1: float = 3
    theta: float = 0.01
    Ie: float = 0.11
    Ip: float = 0.12
    M: float | None = None
    mu1: float | None = None
    mu2: float | None = None

    def __post_init__(self) -> None:
        require_numbers(self, positive=("A", "a", "b", "h"), optional=("M", "mu1", "mu2"))
        if (self.mu1 is None) != (self.mu2 is None):
            raise ValueError("mu1 and mu2 must be given together, or both left out")
        if self.mu1 is not None and self.mu2 is not None and self.mu1 > self.mu2:
            raise ValueError(f"mu1 ({self.mu1}) must not be later than mu2 ({self.mu2})")
        if self.Pd > self.P:
            raise ValueError(f"Pd ({self.Pd}) must not exceed P ({self.P}), or spoiling would pay")

    @property
    def decays(self) -> bool:
        """Whether the goods ever decay."""
        return self.mu1 is not None

    @property
    def stages(self) -> tuple[float, float]:
        """``mu1`` and ``mu2``, for a formula that needs them."""
        if self.mu1 is None or self.mu2 is None:
            raise ValueError("mu1 and mu2 are needed by the formulas for decaying stock")
        return self.mu1, self.mu2

    @property
    def period(self) -> float:
        """``M``, for a formula that needs it."""
        if self.M is None:
            raise ValueError("M is needed by the formulas for interest")
        return self.M


def require_case(case: int) -> None:
    """Refuse a number that names none of the six profit functions."""
    if case not in range(1, 7):
        raise ValueError(f"case must be one of 1 to 6, not {case!r}")


def require_policy(t1: float, T: float) -> None:
    """Refuse a pair of times that describes no cycle."""
    if not 0 < T < math.inf:
        raise ValueError(f"T must be positive and finite, not {T!r}")
    if not 0 <= t1 <= T:
        raise ValueError(f"t1 must lie between 0 and T ({T}), not {t1!r}")


_DECAYING = Parameters(mu1=0.11, mu2=0.16)

#: Example ``i`` illustrates the profit function ``TP_i``.
EXAMPLES = {
    1: Parameters(M=0.16),
    2: Parameters(M=0.30),
    3: replace(_DECAYING, M=0.08),
    4: replace(_DECAYING, M=0.14),
    5: replace(_DECAYING, M=0.20),
    6: _DECAYING,
}
