"""What six features do to the economic order quantity, over many invented shops.

Time is in days, stock in kilograms and money in dollars.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import perishable as ps

from .._core.numbers import is_profit
from .shop import YEAR

__all__ = [
    "FEATURES",
    "GOOD_ENOUGH",
    "RANGES",
    "Effect",
    "ProfitEffect",
    "build",
    "draw_shops",
    "effect",
    "plain",
    "profit_effect",
]

Shops = Mapping[str, Any]

FEATURES = ("decay", "shortages", "credit", "growing demand", "stock effect", "rising holding cost")

#: The regret, in per cent, below which the economic order quantity is called good enough.
GOOD_ENOUGH = 2.0

#: What is drawn for each shop: its description, its least value and its greatest.
RANGES = {
    "demand": ("Demand $D$ (kg a day)", 5, 50),
    "order_cost": ("Order cost $A$ (dollars)", 20, 200),
    "unit_cost": ("Unit cost $c$ (dollars a kg)", 5, 40),
    "markup": ("Price over unit cost, $p/c$", 1.3, 2),
    "storage": ("Holding cost over unit cost, $h/c$ (a year)", 0.1, 0.5),
    "charge_rate": ("Interest charged $I_c$ (a year)", 0.08, 0.2),
    "decay_rate": (r"Decay: rate $\theta$ (a day)", 0.0001, 0.01),
    "decay_after": ("Decay: onset $t_d$ (days)", 1, 14),
    "goodwill": ("Shortages: cost over price, $s/p$ (a day)", 0.001, 0.02),
    "impatience": (r"Shortages: impatience $\delta$ (a day)", 0.005, 0.5),
    "credit_period": ("Credit: period $M$ (days)", 10, 60),
    "earn_rate": ("Credit: interest earned $I_e$ (a year)", 0.02, 0.08),
    "growth": ("Growing demand: rate $b$ (a day)", 0.0005, 0.005),
    "stock_effect": ("Stock effect $m$ (a day)", 0.0005, 0.005),
    "doubling_time": ("Rising holding cost: $h/h_1$ (days)", 30, 365),
}


class Effect(NamedTuple):
    """What some features do to each shop, in per cent of its plain cost or cycle.

    Attributes
    ----------
    cost, cycle
        The change in the least cost, and in the best cycle.
    regret
        What the shop loses by keeping its plain cycle and planning no shortage.
    """

    cost: NDArray
    cycle: NDArray
    regret: NDArray


class ProfitEffect(NamedTuple):
    """As `Effect`, for shops that maximise profit. A shop with no optimum has ``inf`` throughout.

    Attributes
    ----------
    profit
        The change in the greatest profit, in per cent of the plain *cost*.
    cycle, regret
        As for `Effect`.
    """

    profit: NDArray
    cycle: NDArray
    regret: NDArray


def draw_shops(count: int, seed: int) -> dict[str, NDArray]:
    """Draw ``count`` shops, each number independently and log-uniform on its range.

    Drawing more shops with the same seed leaves the earlier ones as they were.

    >>> draw_shops(3, seed=1)["demand"].shape
    (3,)
    """
    for name, value, least in (("count", count, 1), ("seed", seed, 0)):
        if not isinstance(value, int | np.integer) or value < least:
            raise ValueError(f"{name} must be a whole number, {least} or more, not {value!r}")
    shares = np.random.default_rng(seed).random((count, len(RANGES))).T
    return {
        name: low * (high / low) ** share
        for (name, (_, low, high)), share in zip(RANGES.items(), shares, strict=True)
    }


def build(shops: Shops, features: Iterable[str] = (), objective: str = "cost") -> ps.Model:
    """Return the shops as one batch, with only the given ``features`` switched on.

    With none, a shop pays on delivery and finances all its stock: it is the economic order
    quantity with the holding cost :math:`h + cI_c`. A lost sale costs its margin, which
    the ``objective`` of profit counts by itself.
    """
    on = {features} if isinstance(features, str) else set(features)
    if unknown := on - set(FEATURES):
        raise ValueError(f"features must be among {FEATURES}, not {sorted(unknown)}")
    unit_cost = shops["unit_cost"]
    price, holding_cost = unit_cost * shops["markup"], unit_cost * shops["storage"] / YEAR
    growing = ps.demand.exponential(shops["demand"], shops["growth"])
    return ps.Model(
        demand=growing if "growing demand" in on else shops["demand"],
        decay=ps.decay.constant(shops["decay_rate"], shops["decay_after"]) if "decay" in on else 0,
        backlog=ps.backlog.hyperbolic(shops["impatience"]) if "shortages" in on else None,
        credit=ps.Credit(
            period=shops["credit_period"] if "credit" in on else 0,
            earn_rate=shops["earn_rate"] / YEAR,
            charge_rate=shops["charge_rate"] / YEAR,
        ),
        stock_effect=shops["stock_effect"] if "stock effect" in on else 0,
        holding_slope=holding_cost / shops["doubling_time"] if "rising holding cost" in on else 0,
        order_cost=shops["order_cost"],
        holding_cost=holding_cost,
        unit_cost=unit_cost,
        price=price,
        shortage_cost=shops["goodwill"] * price,
        lost_sale_cost=0 if is_profit(objective) else price - unit_cost,
    )


def plain(shops: Shops) -> tuple[NDArray, NDArray, NDArray]:
    """Return each shop's carrying cost :math:`h + cI_c`, and its cycle and cost with no feature."""
    carrying = shops["unit_cost"] * (shops["storage"] + shops["charge_rate"]) / YEAR
    cycle = np.sqrt(2 * shops["order_cost"] / (shops["demand"] * carrying))
    return carrying, cycle, 2 * shops["order_cost"] / cycle


def effect(shops: Shops, features: Iterable[str]) -> Effect:
    """Minimise the shops' cost with ``features``, and compare each with its own plain optimum."""
    _, plain_cycle, plain_cost = plain(shops)
    model = build(shops, features)
    best, habit = ps.solve(model), ps.evaluate(model, plain_cycle, plain_cycle)
    return Effect(
        cost=100 * (best.cost / plain_cost - 1),
        cycle=100 * (best.cycle / plain_cycle - 1),
        regret=100 * (habit.cost - best.cost) / plain_cost,
    )


def profit_effect(shops: Shops, features: Iterable[str]) -> ProfitEffect:
    """Maximise the shops' profit with ``features``, and compare each with its plain optimum."""
    _, plain_cycle, plain_cost = plain(shops)
    plain_profit = shops["demand"] * shops["unit_cost"] * (shops["markup"] - 1) - plain_cost
    model = build(shops, features, "profit")
    profit, cycle = np.full(model.shape, np.inf), np.full(model.shape, np.inf)
    best: ps.Outcome | None
    try:
        best, solved = ps.solve(model, objective="profit"), np.full(model.shape, True)
    except ps.NoOptimum as error:
        best, solved = error.outcome, error.solved
    if best is not None:
        profit[solved], cycle[solved] = np.ravel(best.profit), np.ravel(best.cycle)
    habit = ps.evaluate(model, plain_cycle, plain_cycle)
    return ProfitEffect(
        profit=100 * (profit - plain_profit) / plain_cost,
        cycle=100 * (cycle / plain_cycle - 1),
        regret=100 * (profit - habit.profit) / plain_cost,
    )
