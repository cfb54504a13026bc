"""Lists of costed policies, each of which belongs to one instance of a flat batch."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..batches import cycle_chunks
from ..costs import Rate, cost_rate
from ..model import Model
from ..numbers import Array
from ..quadrature import EXACT
from .line import ranks


class Policies(NamedTuple):
    """Policies (t1, w), with their costs, their order quantities and their instances."""

    policy: Array
    cost: Array
    quantity: Array
    owner: Array

    def take(self, index: Array) -> "Policies":
        return Policies(*(each[..., index] for each in self))

    def lowest(self, most: int = 1) -> "Policies":
        """Keep each instance's cheapest."""
        return self.take((ranks(self.owner, self.cost) < most) & np.isfinite(self.cost))

    def least_cost(self, count: int) -> Array:
        least = np.full(count, np.inf)
        np.minimum.at(least, self.owner, self.cost)
        return least


def joined(lists: Iterable[Policies]) -> Policies:
    return Policies(*(np.concatenate(each, axis=-1) for each in zip(*lists, strict=True)))


def rates(model: Model, policy: Array, owner: Array, quantity: Array | None = None) -> Rate:
    """Cost any number of policies, as many at a time as memory allows."""
    result = np.empty((3, len(owner)))
    for k in cycle_chunks(model._take(owner), policy.sum(axis=0)):
        lots = None if quantity is None else quantity[k]
        result[:, k] = cost_rate(model._take(owner[k]), policy[0, k], policy[1, k], EXACT, lots)
    return Rate(*result)


def costed(model: Model, policy: Array, owner: Array) -> Policies:
    rate = rates(model, policy, owner)
    return Policies(policy, rate.cost, rate.quantity, owner)
