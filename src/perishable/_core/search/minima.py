"""The local minima of a cost that has no steps in price."""

import numpy as np

from ...demand import Steps
from ..limits import Limits
from ..model import Model
from ..numbers import Array
from .grid import Survey, survey
from .line import line_minima
from .policies import Policies, costed, joined, rates
from .refine import refine
from .region import Region


def local_minima(model: Model, region: Region, limits: Limits | None) -> tuple[Policies, Survey]:
    """Refine the grid's lowest dips. Those within any ``limits`` on quantity are preferred."""
    grid = survey(model, region, limits)
    minima = _refined(model, region, grid.starts, grid.owner)
    if limits is not None:
        minima = costed(model, minima.policy, minima.owner)
    if isinstance(model.demand, Steps) and not region.fixed and len(minima.owner):
        seeds = minima
        if limits is not None:
            own = limits._take(minima.owner)
            within = (minima.quantity >= own.least) & (minima.quantity <= own.most)
            seeds = minima._replace(cost=np.where(within, minima.cost, 1e300))
        dips = _over_every_step(model, region, seeds.lowest())
        if model.backlog is not None:
            best = dips.lowest(4)
            refined = _refined(model, region, best.policy, best.owner)
            dips = joined([dips, costed(model, refined.policy, refined.owner)])
        minima = joined([minima, dips])
    return minima, grid


def _refined(model: Model, region: Region, starts: Array, owner: Array) -> Policies:
    if not len(owner):
        return costed(model, starts, owner)
    policy, cost = refine(model._take(owner), region._take(owner), starts)
    return Policies(policy, cost, np.full(len(owner), np.nan), owner)


def _over_every_step(model: Model, region: Region, seeds: Policies) -> Policies:
    """Vary T alone around each seed, since any step in demand can make a dip in T."""
    cycle = seeds.policy.sum(axis=0)
    share, region = seeds.policy[0] / cycle, region._take(seeds.owner)

    def policies(length: Array, seed: Array) -> Array:
        own = region._take(seed)
        stockout = np.clip(share[seed] * length, own.shortest_stockout, own.longest_stockout)
        return own.project(stockout, length - stockout)

    def costing(length: Array, seed: Array) -> tuple[Array, Array]:
        return rates(model, policies(length, seed), seeds.owner[seed])[:2]

    steps = model._take(seeds.owner).demand.edges(3 * cycle)
    around = cycle * 3.0 ** np.linspace(-1, 1, 65)[:, None]
    grid = np.clip(np.vstack([around, *(time + 0 * cycle for time in steps)]), cycle / 3, 3 * cycle)
    grid = np.clip(grid, np.maximum(region.low[0], region.low[2]), region.high[2])
    dips = line_minima(costing, grid, 32, 2)
    return costed(model, policies(dips.place, dips.owner), seeds.owner[dips.owner])
