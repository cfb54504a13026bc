"""Minimises along a line with no derivatives, so that jumps and forbidden stretches do no harm."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..numbers import Array

#: Takes places and the line of each, and returns their costs and the sizes of those costs.
Costing = Callable[[Array, Array], tuple[Array, Array]]
_NOISE = 2e-14


class Dips(NamedTuple):
    """Local minima, and the line on which each lies."""

    place: Array
    cost: Array
    owner: Array


def line_minima(costing: Costing, grid: Array, most: int, points: int) -> Dips:
    """Close in on the ``most`` lowest dips of each column of a grid, with ``points`` a round.

    The worse half of a line's dips stop after each round, so only its best are exact.
    """
    grid = np.sort(grid, axis=0)
    repeated = np.diff(grid, axis=0, prepend=-np.inf) <= 1e-14 * np.abs(grid)
    order = np.argsort(repeated, axis=0, kind="stable")
    grid, repeated = (np.take_along_axis(x, order, axis=0) for x in (grid, repeated))
    costs = np.full(grid.shape, np.inf)
    costs[~repeated] = costing(grid[~repeated], np.nonzero(~repeated)[1])[0]
    walled = np.pad(costs, [(1, 1), (0, 0)], constant_values=np.inf)
    row, owner = np.nonzero((costs < walled[:-2]) & (costs <= walled[2:]))
    keep = ranks(owner, costs[row, owner]) < most
    row, owner = row[keep], owner[keep]
    rows = np.clip(row + np.array([[-1], [0], [1]]), 0, (~repeated).sum(axis=0)[owner] - 1)
    x, cost = grid[rows, owner], costs[rows, owner]

    shortest = 1e-13 * np.abs(x).max(axis=0)
    active = np.flatnonzero(x[2] > x[0])
    for _ in range(60):
        if not len(active):
            break
        x[:, active], cost[:, active], flat = _narrowed(
            costing, x[:, active], cost[:, active], owner[active], points
        )
        most = max(most // 2, 2)
        going = ~flat & ((x[2] - x[0] > shortest) & (ranks(owner, cost[1]) < most))[active]
        active = active[going]
    return Dips(x[1], cost[1], owner)


def ranks(owner: Array, *keys: Array) -> Array:
    """Number each owner's entries from 0, in the order of the keys; the last key leads."""
    order = np.lexsort((*keys, owner))
    rank = np.empty(len(owner), int)
    rank[order] = np.arange(len(owner)) - np.searchsorted(owner[order], owner[order])
    return rank


def parabola_vertex(x: Array, cost: Array) -> Array:
    """Return the vertex of the parabola through three places, or failing that the middle one."""
    falling, rising = (cost[1:] - cost[:-1]) / (x[1:] - x[:-1])
    vertex = (x[0] + x[1] - (x[2] - x[0]) * falling / (rising - falling)) / 2
    return np.where(np.isfinite(vertex + rising), vertex, x[1])


def _narrowed(
    costing: Costing, x: Array, cost: Array, owner: Array, points: int
) -> tuple[Array, Array, Array]:
    """Try even steps across each bracket, and three places around the vertex of its parabola."""
    (left, middle, right), width, vertex = x, x[2] - x[0], parabola_vertex(x, cost)
    spread = np.maximum(0.3 * np.abs(vertex - middle), 1e-3 * width)
    even = left + width * np.linspace(0, 1, points + 2)[1:-1, None]
    trials = np.clip(np.vstack([vertex, vertex - spread, vertex + spread, even]), left, right)
    tried, size = (
        each.reshape(trials.shape) for each in costing(trials.ravel(), np.tile(owner, len(trials)))
    )
    noise = _NOISE * size[0]
    x, cost, column = np.vstack([trials, x]), np.vstack([tried, cost]), np.arange(len(owner))
    # Among places that differ only by rounding, the vertex is nearest to the true minimum.
    best = np.where(cost[0] <= cost.min(axis=0) + noise / 4, 0, cost.argmin(axis=0))
    gap = x - x[best, column]
    gap[np.abs(gap) < 1e-6 * width] = 0
    below = np.where(gap.min(axis=0) < 0, np.where(gap < 0, gap, -np.inf).argmax(axis=0), best)
    above = np.where(gap.max(axis=0) > 0, np.where(gap > 0, gap, np.inf).argmin(axis=0), best)
    rows = np.array([below, best, above])
    cost = cost[rows, column]
    return x[rows, column], cost, np.ptp(cost, axis=0) <= noise
