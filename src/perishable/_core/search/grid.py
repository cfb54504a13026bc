"""A coarse look at the whole region, which finds every dip worth refining."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ...demand import Steps
from ..costs import cost_rate
from ..limits import Limits
from ..model import Model
from ..numbers import Array
from ..quadrature import ROUGH
from .line import parabola_vertex, ranks
from .region import Region

_ROUGH_ERROR = 1e-5


class Survey(NamedTuple):
    """What the grid shows."""

    #: The policies at the lowest dips, and the instance of each.
    starts: Array
    owner: Array
    #: For each instance, the least summed size of the parts of cost.
    least_size: Array
    #: For each instance, the least that one more unit of time costs at the far end of the search.
    #: Cost per unit time tends to this, so nothing dearer can be the optimum.
    far_cost: Array
    far_policy: Array

    def of_owners(self, owner: Array, count: int) -> "Survey":
        """Merge the findings for the price bands of each instance."""
        least_size, far_cost = np.full((2, count), np.inf)
        far_policy, lowest = np.zeros((2, count)), ranks(owner, self.far_cost) == 0
        np.minimum.at(least_size, owner, self.least_size)
        far_cost[owner[lowest]] = self.far_cost[lowest]
        far_policy[:, owner[lowest]] = self.far_policy[:, lowest]
        return Survey(self.starts, owner[self.owner], least_size, far_cost, far_policy)


def is_uneven(model: Model) -> bool:
    """Say whether cost may have any number of dips; the smooth forms have few, and broad ones."""
    return bool(model._user_curves()) or isinstance(model.demand, Steps)


def survey(model: Model, region: Region, limits: Limits | None) -> Survey:
    """Cost a grid of policies that is fine near the model's time scale and coarse far from it."""
    if model._user_curves():
        multiples, dips = ladder(8 if region.two_variables else 64, 4), 8
    elif is_uneven(model):
        multiples, dips = ladder(3, 3) if region.two_variables else ladder(16, 4), 4
    else:
        multiples, dips = ladder(2, 1) if region.two_variables else ladder(4, 3), 3
    times = multiples[:, None] * region.scale
    first, last = region.shortest_stockout, region.longest_stockout
    rungs = times
    if region.fixed:
        evenly = np.linspace(0, 1, len(multiples))[:, None] * (last - first)
        rungs = np.sort(np.concatenate([times, evenly]), axis=0)
    stockout = np.minimum(first + _up_to(rungs, last - first), last)[:, None]
    wait = region.longest_wait(stockout)
    if region.two_variables:
        wait = _up_to(times, wait)

    # Rungs that a limit has squeezed together are costed once.
    new_row = _rise(stockout, 0, 1) > 0
    new = new_row & (_rise(wait, 1, 1) > 0) & (stockout + wait > 0)
    stockout, wait = np.where(new_row, stockout, first), wait * new
    cost, size, quantity = cost_rate(model, stockout, wait, ROUGH)
    cost[~new] = np.inf

    policies = np.array(np.broadcast_arrays(stockout, wait)).reshape(2, -1, len(first))
    instances = np.arange(len(first))
    far = _marginal_cost_at_far_end(region, stockout, wait, cost, size)
    astray = np.zeros(cost.shape, bool)
    if limits is not None:
        far[(quantity < limits.least) | (quantity > limits.most)] = np.inf
        astray = (quantity < 0.8 * limits.least) | (quantity > 1.25 * limits.most)
    far = far.reshape(-1, len(first))
    cheapest = far.argmin(axis=0)
    place, owner = _lowest_dips(cost, astray, dips)
    starts = policies[:, place, owner]
    if not (is_uneven(model) or region.fixed):
        starts = region._take(owner).project(*_between_rungs(policies, cost, place, owner))
    return Survey(
        starts=starts,
        owner=owner,
        least_size=size.min(axis=(0, 1), where=np.isfinite(cost), initial=np.inf),
        far_cost=far[cheapest, instances],
        far_policy=policies[:, cheapest, instances],
    )


@cache
def ladder(per_octave: int, octaves: int) -> Array:
    """List multiples of a time scale from 0, finely for some octaves on each side of 1."""
    fine = np.arange(-octaves * per_octave, octaves * per_octave + 1) / per_octave
    coarse = [-20, -10, -6, -4, -3, -2, 2, 3, 4, 5, 7, 10, 16, 30]
    return np.concatenate([[0], 2.0 ** np.union1d(fine, coarse)])


def _up_to(times: Array, limit: Array) -> Array:
    return np.where(times > 0.97 * limit, limit, times)


def _rise(values: Array, axis: int, first: float) -> Array:
    """Subtract from each entry the one before it along an axis."""
    rise, line = np.full(values.shape, first, float), values.swapaxes(0, axis)
    np.subtract(line[1:], line[:-1], out=rise.swapaxes(0, axis)[1:])
    return rise


def _lowest_dips(cost: Array, astray: Array, most: int) -> tuple[Array, Array]:
    """Index the lowest grid points that no neighbour beats, taking those ``astray`` last."""
    around = cost
    for axis in (0, 1):
        line = around.swapaxes(0, axis)
        lowest = line.copy()
        np.minimum(lowest[1:], line[:-1], out=lowest[1:])
        np.minimum(lowest[:-1], line[1:], out=lowest[:-1])
        around = lowest.swapaxes(0, axis)
    cost, around = (x.reshape(-1, cost.shape[-1]) for x in (cost, around))
    place, owner = np.nonzero((cost <= around) & np.isfinite(cost))
    keep = ranks(owner, cost[place, owner], astray.reshape(cost.shape)[place, owner]) < most
    return place[keep], owner[keep]


def _between_rungs(policies: Array, cost: Array, place: Array, owner: Array) -> Array:
    """Move each dip to the vertex of a parabola in t1 and one in w, to save a Newton step."""
    rows, columns = cost.shape[:2]
    strides = np.array([[columns], [1]])
    beside = (place + strides * np.array([-1, 0, 1])[:, None, None]) % (rows * columns)
    around, costs = policies[:, beside, owner], cost.reshape(rows * columns, -1)[beside, owner]
    x, excess = around[[0, 1], :, [0, 1]].swapaxes(0, 1), (costs - costs[1]) * around.sum(axis=0)
    close = (x[0] < x[1]) & (x[1] < x[2]) & (x[2] < 2.5 * x[1])
    return x[1] + np.where(close, parabola_vertex(x - x[1], excess), 0)


def _marginal_cost_at_far_end(
    region: Region, stockout: Array, wait: Array, cost: Array, size: Array
) -> Array:
    cycle = stockout + wait
    stock_far, wait_far, cycle_far = region.at_far_end(stockout, wait)
    per_cycle, doubt = cost * cycle, _ROUGH_ERROR * size * cycle
    marginal = np.full(cost.shape, np.inf)
    # A limit may shorten the wait from one row to the next, and then the step is not in t1 alone.
    same_wait = _rise(wait, 0, np.nan) == 0
    for axis, far in enumerate([(stock_far | cycle_far) & same_wait, wait_far | cycle_far]):
        if not far.any():
            continue
        added = _rise(cycle, axis, np.nan)
        slope = (_rise(per_cycle, axis, np.nan) + doubt) / added
        usable = far & (added > 0.01 * cycle) & np.isfinite(slope)
        np.minimum(marginal, slope, out=marginal, where=usable)
    return marginal
