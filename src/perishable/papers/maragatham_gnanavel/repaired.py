"""The repaired model, on the library's cycle and solver.

Four things change from the model as defined: shortage is a cost, only sales from stock earn
interest, they earn it for the time that the money is held, and salvage is paid on what spoils.
"""

from dataclasses import dataclass

import numpy as np

import perishable as ps

from ..._core.numbers import Number
from .parameters import DISCOUNT_SHARE, Parameters


@dataclass(frozen=True, eq=False)
class ThreeStageDecay(ps.decay.Decay):
    """No decay until ``after``, then ``rate``, and ``rate * t`` from ``rising_from``."""

    rate: Number
    after: Number
    rising_from: Number

    def __call__(self, t: Number) -> Number:
        t = np.asarray(t, dtype=float)
        return self.rate * np.where(t < self.after, 0.0, np.where(t < self.rising_from, 1.0, t))

    def cumulative(self, t: Number) -> Number:
        steady = np.clip(t, self.after, self.rising_from) - self.after
        rising = (np.maximum(t, self.rising_from) ** 2 - self.rising_from**2) / 2
        return self.rate * (steady + rising)

    def edges(self, end: Number) -> list[Number]:
        return [self.after, self.rising_from]


def shop(parameters: Parameters) -> ps.Model:
    """Build the repaired model for one setting, to be solved with ``objective="profit"``."""
    p = parameters
    terms = {}
    if p.decays:
        terms["salvage"] = ps.Term(_salvage, price=p.Pd)
    if p.decays and p.M is None:
        terms["discount"] = ps.Term(_discount, loss=DISCOUNT_SHARE * p.s, mu2=p.mu2, a=p.a, b=p.b)
    return ps.Model(
        demand=ps.demand.exponential(p.a, p.b),
        decay=ThreeStageDecay(p.theta, *p.stages) if p.decays else 0,
        backlog=ps.backlog.full(),
        credit=None if p.M is None else ps.Credit(period=p.M, earn_rate=p.Ie, charge_rate=p.Ip),
        order_cost=p.A,
        holding_cost=p.h,
        unit_cost=p.P,
        price=p.s,
        shortage_cost=p.c1,
        extra_costs=terms,
    )


def solve(parameters: Parameters) -> ps.Outcome:
    """Find the policy with the greatest profit. There is one when ``c1 > b * (s - P)``.

    >>> round(solve(Parameters(M=0.16)).profit, 2)
    3096.46
    """
    return ps.solve(shop(parameters), objective="profit")


def profit(parameters: Parameters, t1: Number, T: Number) -> Number:
    """Return the repaired profit of a policy, in dollars a year. ``t1`` and ``T`` may be arrays."""
    return ps.evaluate(shop(parameters), cycle=T, stockout=t1).profit


def model(parameters: Parameters) -> ps.Model:
    """Build `shop` for a solver that minimises: its ``cost`` is minus the profit.

    The margin on sales is one of its costs, so its ``profit`` would count that margin twice.
    """
    plain = shop(parameters)
    margin = ps.Term(_margin, margin=parameters.s - parameters.P)
    return plain.replace(extra_costs={"margin": margin, **plain.extra_costs})


def _margin(cycle: ps.Cycle, margin: Number) -> Number:
    # The standard "spoilage" component buys the units that are not sold.
    return -margin * cycle.sold


def _salvage(cycle: ps.Cycle, price: Number) -> Number:
    return -price * cycle.decayed


def _discount(cycle: ps.Cycle, loss: Number, mu2: Number, a: Number, b: Number) -> Number:
    start = np.minimum(mu2, cycle.stockout)
    sold_later = a / b * np.exp(b * start) * np.expm1(b * (cycle.stockout - start))
    return loss * (cycle.stock(start) - sold_later)
