"""The paper's model on the book's cycle.

The stock, and every cost but one, are as the paper defines them. Interest is earned on each
sale once, from the moment of the sale until the bill falls due.
"""

from numpy.typing import ArrayLike

import perishable as ps

from .parameters import Parameters


def model(parameters: Parameters) -> ps.Model:
    """Build the cycle. It covers both of the paper's models and all eight credit cases."""
    x = parameters
    return ps.Model(
        demand=ps.demand.ramp(x.D0, until=x.mu),
        decay=ps.decay.constant(x.theta, after=x.t_d),
        backlog=ps.backlog.hyperbolic(x.delta),
        credit=ps.Credit(period=x.M, earn_rate=x.I_e, charge_rate=x.I_p),
        order_cost=x.A,
        holding_cost=x.h,
        holding_slope=x.a,
        unit_cost=x.p,
        price=x.p1,
        shortage_cost=x.s,
        lost_sale_cost=x.o,
    )


def solve(parameters: Parameters) -> ps.Outcome:
    """Find the best stock-out time between ``max(mu, t_d)`` and the fixed ``T``."""
    return ps.solve(model(parameters), cycle=parameters.T, min_stockout=parameters.earliest)


def evaluate(parameters: Parameters, t1: ArrayLike) -> ps.Outcome:
    """Price the policy of ordering just enough to run out at ``t1``, which may be an array."""
    return ps.evaluate(model(parameters), cycle=parameters.T, stockout=t1)
