"""The supplier's terms of payment."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

import numpy as np

from .numbers import Number, batch_shape, checked, require
from .omissions import ZERO, fill_in
from .parts import Part


@dataclass(frozen=True, eq=False)
class Credit(Part):
    """Trade credit: revenue earns interest until payment is due, and stock is financed after it.

    Parameters
    ----------
    period : float or array
        :math:`M`, the time from delivery until payment is due.
    earn_rate : float or array
        :math:`I_e`, interest earned on revenue, per unit time.
    charge_rate : float or array
        :math:`I_c`, interest charged on the value of stock after ``period``, per unit time.
    later_rates : sequence of (from_time, rate)
        Rates that replace ``charge_rate``, each from its time on. Times count from delivery and
        must increase, the first being no earlier than ``period``.

    Examples
    --------
    >>> terms = Credit(period=1.5, earn_rate=0.15, charge_rate=0.18, later_rates=[(1.74, 0.20)])
    >>> print(terms.rate([1.0, 1.6, 2.0]))
    [0.   0.18 0.2 ]
    """

    period: Number
    earn_rate: Number = ZERO
    charge_rate: Number = ZERO
    later_rates: Sequence[tuple[Number, Number]] = ()

    _omitted: ClassVar[frozenset[str]]

    def __post_init__(self) -> None:
        fill_in(self)
        for field in ("period", "earn_rate", "charge_rate"):
            self._check(field, "credit")
        try:
            pairs = [(time, rate) for time, rate in self.later_rates]
        except (TypeError, ValueError):
            raise ValueError(
                f"later_rates must hold (from_time, rate) pairs; got {self.later_rates!r:.60}"
            ) from None
        tiers = tuple(
            (checked("a time in later_rates", time), checked("a rate in later_rates", rate))
            for time, rate in pairs
        )
        object.__setattr__(self, "later_rates", tiers)
        batch_shape({"period": self.period, **self._listed()})
        for tier, (earlier, later) in enumerate(pairwise(self._edges())):
            in_order = later > earlier if tier else later >= earlier
            require(in_order, "the times in later_rates must increase from period on", later)

    def rate(self, t: Number) -> Number:
        """Return the rate charged on stock that is still held at time ``t``."""
        rate = self.charge_rate * np.greater_equal(t, self.period)
        for time, later_rate in self.later_rates:
            rate = np.where(np.greater_equal(t, time), later_rate, rate)
        return rate

    def _edges(self) -> list[Number]:
        return [self.period, *(time for time, _ in self.later_rates)]

    def _listed(self) -> dict[str, Number]:
        return {
            f"later_rates[{tier}][{place}]": value
            for tier, pair in enumerate(self.later_rates)
            for place, value in enumerate(pair)
        }
