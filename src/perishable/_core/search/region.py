"""Where to look: the time scale of a model, and limits on t1, w and T."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ...discount import Discount
from ..batches import chunks
from ..limits import Limits
from ..lot_size import SAME_CYCLE, STOCK
from ..model import Model
from ..numbers import Array, Number
from ..parts import Part
from ..phases import LARGEST_EXPONENT, exponent
from ..user_curve import UserCurve

#: The search spans these multiples of the model's time scale.
NEAREST, FARTHEST = 2.0**-20, 2.0**30
# It also ends where demand or the stock needed has grown by so many factors of e.
_FOLDS_UNBOUNDED, _FOLDS_BOUNDED = 100, 600
#: The part of a model whose table can limit t1, w and T.
LIMITED_BY = ("decay", "backlog", "demand")


@dataclass(frozen=True, eq=False)
class Region(Part):
    """Lower and upper limits on (t1, w, T), one row each.

    A limit is either the user's or only the end of the search, which no optimum may touch.
    """

    scale: Array
    low: Array
    high: Array
    #: Which upper limits are only the end of the search.
    open_high: Array
    #: Where the user has limited T, and whether to one value.
    bounded: Array
    fixed: bool
    #: Whether t1 and w can be chosen apart, which takes shortages and a free T.
    two_variables: bool

    def _take(self, index: Array | slice) -> Self:
        return self._map(lambda array: array[..., index])

    def project(self, stockout: Array, wait: Array) -> Array:
        """Move policies to the nearest allowed t1, and then to the nearest allowed w."""
        stockout = np.minimum(np.maximum(stockout, self.shortest_stockout), self.longest_stockout)
        wait = np.maximum(np.maximum(wait, 0), self.low[2] - stockout)
        return np.array([stockout, np.minimum(wait, self.longest_wait(stockout))])

    @property
    def direction(self) -> Array:
        """The way in which a policy can move if it has only one variable."""
        return SAME_CYCLE if self.fixed else STOCK

    @cached_property
    def shortest_stockout(self) -> Array:
        return np.maximum(self.low[0], self.low[2] - self.high[1])

    @cached_property
    def longest_stockout(self) -> Array:
        return np.minimum(self.high[0], self.high[2])

    def longest_wait(self, stockout: Array) -> Array:
        return np.minimum(self.high[1], self.high[2] - stockout)

    def room(self, policy: Array, steps: Array) -> Array:
        """Say what multiple of each step, shaped (2, steps, instances), stays within the limits."""
        place, moves = _with_cycle(policy)[:, None], _with_cycle(steps)
        slack = np.where(moves > 0, self.high[:, None] - place, place - self.low[:, None])
        # A limit along which a step runs gives 0 / 0, which fmin passes over.
        return np.fmin.reduce(slack * (slack > 1e-13 * place[2]) / np.abs(moves), initial=np.inf)

    def at_far_end(self, stockout: Array, wait: Array) -> list[Array]:
        """Say for t1, w and T whether each has reached the end of the search."""
        times = (stockout, wait, stockout + wait)
        return [self.open_high[i] & (times[i] >= 0.999 * self.high[i]) for i in range(3)]


def prepared(
    model: Model, shape: tuple[int, ...], earliest: Array, life: Array, longest: Array
) -> tuple[Model, Array]:
    """Tabulate a model's functions as far as a search may go, and give its flat time scales."""
    flat, scale = model._flat(shape), np.empty(len(longest))
    for chunk in chunks(len(scale), 1024):
        scale[chunk] = _time_scale(flat._take(chunk), life[chunk])
    scale = np.minimum(scale, longest)
    tables = {}
    for name, curve in model._user_curves().items():
        end = np.minimum(longest, life) if name == "decay" else longest
        needed, wanted = end.max(initial=0, where=np.isfinite(end)), None
        if np.isinf(end).any():
            typical = np.maximum(scale, earliest).max()
            needed, wanted = max(needed, 4 * typical), max(needed, FARTHEST * typical)
        tables[name] = curve.tabulated(scale.min(), needed, wanted)
    return model._with(**tables) if tables else model, scale


def _time_scale(model: Model, life: Array) -> Array:
    """Estimate the best cycle as EOQ would, so that the search is the same in any unit of time."""
    credit = model.credit
    interest = model.holding_rate + (credit.charge_rate if credit else 0.0)
    paid = model.unit_cost.prices[0] if isinstance(model.unit_cost, Discount) else model.unit_cost
    # A user's function is not asked about enormous times unless the smaller ones fall short.
    for octaves in (6, 16, 28, 100) if model._user_curves() else (100,):
        t = 2.0 ** np.arange(-100, octaves)[:, None]
        demand, decay = (
            curve.sample(t) if isinstance(curve, UserCurve) else curve(t)
            for curve in (model.demand, model.decay)
        )
        carrying = model.holding_cost + model.holding_slope * t
        carrying = carrying + paid * (np.fmin(np.fmax(decay, 0), 1e300) + interest)
        enough = t * t * demand * carrying >= 2 * model.order_cost
        if enough.any(axis=0).all():
            break
    found = enough.any(axis=0) & (model.order_cost > 0)
    fallback = np.where(credit.period > 0, credit.period, 1.0) if credit else 1.0
    fallback = np.where(np.isfinite(life), life, fallback)
    return np.where(found, 0.75 * t[enough.argmax(axis=0), 0], fallback)


def horizon(model: Model, scale: Array, limits: Limits) -> Array:
    """Estimate the longest cycle that the user's limits call for."""
    reach = scale
    if limits.on_quantity:
        most, pack = np.where(np.isinf(limits.most), 0, limits.most), limits.pack
        quantity = np.maximum(most, limits.least + (0 if pack is None else pack))
        reach = np.fmax(scale, np.minimum(4 * quantity / model.demand(scale), FARTHEST * scale))
    return np.where(np.isfinite(limits.longest), limits.longest, reach)


def region_for(model: Model, scale: Array, limits: Limits) -> Region:
    """Combine the user's limits on time with those of the search."""
    min_stockout, max_cycle, fixed = limits.earliest, limits.longest, limits.fixed
    bounded = np.isfinite(max_cycle)
    folds = np.where(bounded, _FOLDS_BOUNDED, _FOLDS_UNBOUNDED)
    farthest = np.where(bounded, max_cycle, FARTHEST * np.maximum(scale, min_stockout))
    # Production's stock stays finite, so it is followed as far as the user's limits ask.
    asked = 0.0 if model.production_rate is None else horizon(model, scale, limits)

    unavoidable = exponent(model, min_stockout)

    def too_far(t: Array) -> Array:
        added = exponent(model, t) - unavoidable
        needed = added + model.demand.trend() * (t - min_stockout)
        overflows = (needed > folds) | (added > _FOLDS_BOUNDED)
        return (t > min_stockout) & np.where(t <= asked, added > LARGEST_EXPONENT / 2, overflows)

    demand_reach = min_stockout + np.divide(folds, model.demand.steepness())
    high = np.array([
        _reach(too_far, np.minimum(farthest, limits.life)),
        farthest * (model.backlog is not None),
        farthest if fixed else np.minimum(farthest, demand_reach),
    ])  # fmt: skip
    for row, name in enumerate(LIMITED_BY):
        if isinstance(curve := getattr(model, name), UserCurve) and curve.table is not None:
            high[row] = np.minimum(high[row], curve.table.end)
    open_high = high < max_cycle
    open_high[0] &= high[0] < limits.life
    open_high[1] &= model.backlog is not None
    high[[0, 2]] = np.maximum(high[[0, 2]], min_stockout)
    scale = np.minimum(scale, np.where(open_high[0], high[0] / 4, np.inf))
    scale = np.minimum(scale, np.where(open_high[2], high[2] / 4, high[2]))
    shortest = max_cycle if fixed else NEAREST * scale
    low = np.array([min_stockout, 0 * scale, shortest])
    two_variables = model.backlog is not None and not fixed
    return Region(scale, low, high, open_high, bounded, fixed, two_variables)


def _reach(too_far: Callable[[Array], Number], farthest: Array) -> Array:
    """Find to within a tenth the time, up to ``farthest``, at which ``too_far`` turns true."""
    time = farthest
    for ratio, steps in ((4.0, 40), (1.09, 17)):
        ladder = time / ratio ** np.arange(steps)[:, None]
        beyond = too_far(ladder).sum(axis=0)
        time = time / ratio ** np.maximum(beyond - 1, 0)
    return time


def _with_cycle(policy: Array) -> Array:
    return np.concatenate([policy, policy[:1] + policy[1:]])
