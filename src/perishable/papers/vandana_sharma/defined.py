"""The paper's own differential equations and integrals, by quadrature.

One set of functions serves both models. Nothing here uses a printed closed form or the core.
"""

import math

from scipy.optimize import minimize_scalar

from ...audit import integral
from .parameters import Parameters


def demand(x: Parameters, t: float) -> float:
    """The ramp of assumption 5."""
    return x.D0 * min(t, x.mu)


def stock(x: Parameters, t1: float, t: float) -> float:
    """Solve (1) to (4), or (24) to (27), at time ``t``. A backlog is negative."""
    if not x.earliest <= t1 <= x.T:
        raise ValueError(f"t1 must lie between max(mu, t_d) = {x.earliest} and T = {x.T}, not {t1}")
    if not 0 <= t <= x.T:
        raise ValueError(f"t must lie between 0 and T = {x.T}, not {t}")
    if t > t1:
        return -integral(lambda u: demand(x, u) / (1 + x.delta * (x.T - u)), t1, t)
    onset = max(t, x.t_d)

    def needed(u: float) -> float:
        return demand(x, u) * math.exp(x.theta * max(u - onset, 0))

    return integral(needed, t, t1, kinks=(x.mu, x.t_d))


def order_quantity(x: Parameters, t1: float) -> float:
    """The opening stock plus the closing backlog."""
    return stock(x, t1, 0) - stock(x, t1, x.T)


def _stock_time(x: Parameters, t1: float, start: float) -> float:
    return integral(lambda t: stock(x, t1, t), min(start, t1), t1, kinks=(x.mu, x.t_d))


def HC(x: Parameters, t1: float) -> float:
    """The holding cost that (12) and (35) define."""
    return integral(lambda t: (x.h + x.a * t) * stock(x, t1, t), 0, t1, kinks=(x.mu, x.t_d))


def SC(x: Parameters, t1: float) -> float:
    """The shortage cost that (13) and (36) define."""
    return -x.s * integral(lambda t: stock(x, t1, t), t1, x.T)


def OC(x: Parameters, t1: float) -> float:
    """The cost of lost sales that (14) and (37) define."""
    return x.o * x.D0 * x.mu * integral(lambda t: 1 - 1 / (1 + x.delta * (x.T - t)), t1, x.T)


def DC(x: Parameters, t1: float) -> float:
    """The cost of decay that (15) defines, and (38) once its S is the stock at ``t_d``."""
    return x.p * x.theta * _stock_time(x, t1, x.t_d)


def IP(x: Parameters, t1: float) -> float:
    """The interest payable that (16) to (19) and (39) to (41) define."""
    return x.p * x.I_p * _stock_time(x, t1, x.M)


def IE(x: Parameters, t1: float) -> float:
    """The interest earned that (20) to (23) and (42) to (45) define."""
    if t1 >= x.M:
        return x.p1 * x.I_e * integral(lambda t: t * demand(x, t), 0, x.M, kinks=[x.mu])
    # The fourth case integrates the ramp and the plateau, each over the whole of [0, t1].
    return x.p1 * x.I_e * integral(lambda t: (t + x.M - t1) * (x.D0 * t + x.D0 * x.mu), 0, t1)


def components(x: Parameters, t1: float) -> dict[str, float]:
    """The costs of one cycle, with the interest earned negative."""
    return {
        "A": x.A,
        "HC": HC(x, t1),
        "SC": SC(x, t1),
        "OC": OC(x, t1),
        "DC": DC(x, t1),
        "IP": IP(x, t1),
        "IE": -IE(x, t1),
    }


def total_cost(x: Parameters, t1: float) -> float:
    """Cost per week, in whichever credit case applies."""
    return sum(components(x, t1).values()) / x.T


def optimum(x: Parameters) -> tuple[float, float]:
    """The best stock-out time and its cost per week.

    The cost jumps at ``t1 = M``, so each side is searched alone. Where the cost falls all the
    way to the jump, the result is the last number below ``M``.
    """
    ranges = [(x.earliest, x.T)]
    if x.earliest < x.M <= x.T:
        ranges = [(x.earliest, math.nextafter(x.M, 0)), (x.M, x.T)]
    candidates = []
    for ends in ranges:
        inside = minimize_scalar(lambda t1: total_cost(x, t1), bounds=ends, method="bounded")
        candidates += [(inside.fun, inside.x), *((total_cost(x, end), end) for end in ends)]
    cost, t1 = min(candidates)
    return float(t1), float(cost)
