"""Names the limits on which an optimum lies."""

import numpy as np

from .batches import cycle_chunks
from .limits import Limits
from .numbers import Array
from .phases import order_quantity
from .search.driver import Found
from .search.policies import rates


def binding_limits(found: Found, limits: Limits) -> Array:
    """Name, for each instance, the limits that bind."""
    model, cycle, stockout = found.model, found.cycle, found.stockout
    reached = np.where(_last_pack_in_time(found, limits), limits.longest, cycle)
    at_life = (stockout if model.backlog is not None else reached) == limits.life
    demand_ends = reached == model.demand.valid_until()
    own_end = demand_ends | (at_life & (model.backlog is None))
    step = 0 if limits.pack is None else limits.pack * (1 - 1e-9)
    binds = {
        "no shortage": (stockout == cycle) & (model.backlog is not None),
        "no stock": stockout == 0,
        "min_stockout": (stockout == limits.earliest) & (limits.earliest > 0),
        "max_cycle": (reached == limits.longest) & ~own_end & (not limits.fixed),
        "production_rate": _at_capacity(found),
        "shelf_life": at_life,
        "demand": demand_ends,
        "min_quantity": (found.quantity - step <= limits.least) & (limits.least > step),
        "max_quantity": found.quantity + step >= limits.most,
    }
    codes = np.asarray(sum(each * 2**place for place, each in enumerate(binds.values())))
    names = np.empty(codes.max() + 1, object)
    for code in set(codes.ravel().tolist()):
        names[code] = ", ".join(name for place, name in enumerate(binds) if code >> place & 1)
    return np.asarray(names[codes], object)


def _last_pack_in_time(found: Found, limits: Limits) -> Array:
    """Say whether one more pack would outlast the longest cycle, where there is no shortage."""
    shape = found.cycle.shape
    if limits.pack is None or found.model.backlog is not None:
        return np.zeros(shape, bool)
    near = limits.longest <= 8 * found.cycle
    flat, longest = found.model._flat(shape), np.where(near, limits.longest, 0).ravel()
    most = [
        order_quantity(flat._take(k), longest[k], 0 * longest[k])
        for k in cycle_chunks(flat, longest)
    ]
    return near & (np.concatenate(most).reshape(shape) < found.quantity + limits.pack * (1 - 1e-9))


def _at_capacity(found: Found) -> Array:
    """Say whether production could not supply a slightly longer cycle."""
    shape = found.cycle.shape
    if found.model.production_rate is None:
        return np.zeros(shape, bool)
    flat, solved = found.model._flat(shape), found.reasons == ""
    cycle, stockout = (
        np.where(solved, time * (1 + 1e-8), 1e-9).ravel() for time in (found.cycle, found.stockout)
    )
    longer = rates(flat, np.array([stockout, cycle - stockout]), np.arange(cycle.size))
    return np.isnan(longer.quantity).reshape(shape)
