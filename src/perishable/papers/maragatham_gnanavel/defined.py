"""The paper's own differential equations and integrals, by quadrature and with no series.

Its signs and its interest formulas are kept: only the algebra is replaced.
"""

from math import exp

from ...audit import integral
from .parameters import DISCOUNT_SHARE, Parameters, require_case, require_policy


def demand(p: Parameters, t: float) -> float:
    """The demand rate at time ``t``."""
    return p.a * exp(p.b * t)


def sales(p: Parameters, start: float, end: float) -> float:
    """The units demanded between two times."""
    return integral(lambda t: demand(p, t), start, end)


def cumulative_decay(p: Parameters, t: float) -> float:
    """The integral from 0 to ``t`` of the decay rate in (16) to (18)."""
    if p.mu1 is None or p.mu2 is None or t <= p.mu1:
        return 0.0
    if t <= p.mu2:
        return p.theta * (t - p.mu1)
    return p.theta * (p.mu2 - p.mu1 + (t**2 - p.mu2**2) / 2)


def stock(p: Parameters, t1: float, t: float) -> float:
    """Return the solution at ``t`` of (1) and (2), or (16) to (19), that is zero at ``t1``."""
    if t >= t1:
        return -sales(p, t1, t)
    needed = integral(lambda u: demand(p, u) * exp(cumulative_decay(p, u)), t, t1, _kinks(p))
    return needed * exp(-cumulative_decay(p, t))


def area(p: Parameters, t1: float, start: float, end: float) -> float:
    """The integral of the stock between two times; negative during a shortage."""
    return integral(lambda t: stock(p, t1, t), start, end, _kinks(p))


def holding_cost(p: Parameters, t1: float) -> float:
    """The integral before (7) and (26)."""
    return p.h * area(p, t1, 0, t1)


def shortage_cost(p: Parameters, t1: float, T: float) -> float:
    """The integral before (9) and (28)."""
    return p.c1 * area(p, t1, t1, T)


def purchase_cost(p: Parameters, t1: float, T: float) -> float:
    """(27): the unit cost of ``Q1 + S`` units."""
    return p.P * (stock(p, t1, 0) - stock(p, t1, T))


def revenue(p: Parameters, t1: float, T: float) -> float:
    """The line before (11)."""
    return p.s * sales(p, 0, T) + p.Pd * p.theta * stock(p, t1, 0)


def earned(p: Parameters) -> float:
    """The integral before (12), (29), (31) and (33)."""
    return p.s * p.Ie * sales(p, 0, p.period)


def earned_2(p: Parameters, t1: float) -> float:
    """The line before (14)."""
    return p.s * p.Ie * (sales(p, 0, t1) + (p.period - t1) * demand(p, t1))


def payable(p: Parameters, t1: float) -> float:
    """Interest on the stock held after ``M``, as before (13), (30), (32) and (34)."""
    return p.P * p.Ip * area(p, t1, min(p.period, t1), t1)


def discount(p: Parameters, t1: float) -> float:
    """The integral before (35)."""
    spoiled = integral(lambda t: p.theta * t * stock(p, t1, t), min(p.stages[1], t1), t1)
    return DISCOUNT_SHARE * p.s * spoiled


def components(case: int, p: Parameters, t1: float, T: float) -> dict[str, float]:
    """Return the amounts that make up ``TP_case``, in dollars a cycle, under the paper's names."""
    require_case(case)
    require_policy(t1, T)
    amounts = {
        "SR": revenue(p, t1, T),
        "OC": p.A,
        "PC": purchase_cost(p, t1, T),
        "HC": holding_cost(p, t1),
        "SC": shortage_cost(p, t1, T),
    }
    if case == 6:
        return amounts | {"PD": discount(p, t1)}
    return amounts | {"IP": payable(p, t1), "IE": earned_2(p, t1) if case == 2 else earned(p)}


def profit(case: int, p: Parameters, t1: float, T: float) -> float:
    """Return ``TP_case`` as defined, in dollars a year."""
    amounts = components(case, p, t1, T)
    return sum(x if name in ("SR", "IE") else -x for name, x in amounts.items()) / T


def _kinks(p: Parameters) -> tuple[float, ...]:
    return p.stages if p.decays else ()
