"""The best policy among those that order a given quantity."""

import numpy as np

from ..batches import cycle_chunks
from ..lot_size import SAME_CYCLE, SHORTAGE, STOCK, policy_ordering
from ..model import Model
from ..numbers import Array
from .grid import ladder
from .line import line_minima
from .policies import Policies, rates
from .region import Region


def best_on_levels(
    model: Model, region: Region, quantity: Array, owner: Array, uneven: bool
) -> Policies:
    """Search each quantity for its instance. ``uneven`` asks for a closer look."""
    target = quantity
    if uneven or region.fixed:
        # Q stands still while there is no demand, so both ends of such a stretch are tried.
        target = np.concatenate([quantity * (1 - 1e-12), quantity * (1 + 1e-12)])
        quantity, owner = np.tile(quantity, 2), np.tile(owner, 2)
    model, region = model._take(owner), region._take(owner)
    if region.two_variables:
        found = _best_shortage(model, region, quantity, target, uneven)
        return found._replace(owner=owner[found.owner])
    first = region.shortest_stockout
    start = np.array([first, region.longest_wait(first)])
    length = region.longest_stockout - first
    policy, met = policy_ordering(model, target, start, region.direction, length, region.scale)
    cost = rates(model, policy[:, met], np.flatnonzero(met), quantity[met]).cost
    return Policies(policy[:, met], cost, quantity[met], owner[met])


def _best_shortage(
    model: Model, region: Region, quantity: Array, target: Array, uneven: bool
) -> Policies:
    """Search over w. Each w leaves one t1, as Q rises with t1."""
    first, last, zero = region.low[0], region.longest_stockout, 0 * target
    widest = region.longest_wait(first)

    def corner(start: list[Array], direction: Array, length: Array) -> Array:
        return policy_ordering(model, target, np.array(start), direction, length, region.scale)[0]

    # The level meets the region's edges at these corners, where the optimum often lies.
    all_stock = corner([first, zero], STOCK, last - first)[0]
    all_backlog = corner([first, zero], SHORTAGE, widest)[1]
    narrowest = at_longest = zero
    if not region.open_high[0].all():
        narrowest = corner([last, zero], SHORTAGE, region.longest_wait(last))[1]
        narrowest = np.where(region.open_high[0], 0, narrowest)
    if region.bounded.any():
        at_longest = corner([first, widest], SAME_CYCLE, last - first)[1]
    typical = np.maximum(all_stock, np.minimum(region.scale, all_backlog))
    span = np.minimum(all_backlog, narrowest + 4 * typical) - narrowest
    even = narrowest + span * np.linspace(0, 1, 65 if uneven else 7)[:, None]
    rungs = ladder(8, 4) if uneven else np.append(0, 2.0 ** np.array([-5, -2, 1, 3, 5, 8, 16, 60]))
    grid = np.vstack([all_backlog, at_longest, even, rungs[:, None] * typical, widest])

    def policies(wait: Array, level: Array) -> tuple[Array, Array]:
        earliest = np.maximum(first[level], region.low[2, level] - wait)
        length = np.maximum(np.minimum(last[level], region.high[2, level] - wait) - earliest, 0)
        guess = np.maximum(typical[level] - wait, 0.1 * typical[level]) - earliest
        policy, met = np.array([earliest, wait]), np.empty(len(level), bool)
        for k in cycle_chunks(model._take(level), typical[level]):
            policy[:, k], met[k] = policy_ordering(
                model._take(level[k]), target[level[k]], policy[:, k], STOCK, length[k], guess[k]
            )
        return policy, met

    def costing(wait: Array, level: Array) -> tuple[Array, Array]:
        policy, met = policies(wait, level)
        cost, size = np.full(len(level), np.inf), np.zeros(len(level))
        cost[met], size[met], _ = rates(model, policy[:, met], level[met], quantity[level[met]])
        return cost, size

    dips = line_minima(costing, np.clip(grid, 0, widest), 8 if uneven else 2, 6 if uneven else 2)
    policy, _ = policies(dips.place, dips.owner)
    return Policies(policy, dips.cost, quantity[dips.owner], dips.owner)
