"""How far a cost curve can be drawn, and where it has steps."""

from typing import Any

import numpy as np

import perishable as ps

from ..._core.batches import longest_stock, selected

#: The limits that `perishable.solve` takes on the order quantity.
ON_QUANTITY = ("min_quantity", "max_quantity", "pack")
_HALVINGS = 8


def price_breaks(model: ps.Model) -> list[Any]:
    """List the order quantities at which the unit cost changes."""
    return list(getattr(model.unit_cost, "quantities", ())[1:])


def has_terms(model: ps.Model, limits: dict[str, Any]) -> bool:
    """Say whether the supplier sets terms on the order quantity, which is then the natural axis."""
    least, most, pack = map(limits.get, ON_QUANTITY)
    capped = most is not None and np.isfinite(most).any()
    return bool(price_breaks(model) or np.any(least) or capped or pack is not None)


def whole_packs(limits: dict[str, Any], low: float, high: float) -> np.ndarray:
    """List the orders from ``low`` to ``high`` that are whole packs and within the limits."""
    least, most, pack = limits["min_quantity"], limits.get("max_quantity"), limits["pack"]
    first = np.ceil(max(low, least) / pack - 1e-9)
    return pack * np.arange(first, min(high, most or np.inf) / pack + 1e-9)


def widest_order(model: ps.Model, best: Any) -> Any:
    """Choose the end of an axis that shows the best order, and any price break within reach."""
    end = 1.7 * best
    for quantity in price_breaks(model):
        end = np.where(quantity < 6 * best, np.maximum(end, 1.25 * quantity), end)
    return end


def along(model: ps.Model, cycles: Any, share: Any, earliest: Any = 0.0) -> ps.Outcome:
    """Cost cycles in which stock lasts for ``share`` of the time, or as long as it can."""
    latest = np.minimum(cycles, longest_stock(model))
    return ps.evaluate(model, cycles, np.clip(share * cycles, earliest, latest))


def longest_cycles(
    model: ps.Model, possible: np.ndarray, wanted: np.ndarray, share: np.ndarray
) -> np.ndarray:
    """Find, for each instance of a flat batch, the longest cycle up to ``wanted`` that has a cost.

    ``possible`` is a shorter cycle that has one, and stock lasts for ``share`` of each cycle.
    """
    wanted = np.minimum(wanted, model.demand.valid_until())
    if model.backlog is None:
        wanted = np.minimum(wanted, longest_stock(model))
    if _has_cost(model, wanted, share):
        return wanted
    if len(wanted) > 1:
        halves = np.array_split(np.arange(len(wanted)), 2)
        return np.concatenate(
            [longest_cycles(selected(model, k), possible[k], wanted[k], share[k]) for k in halves]
        )
    for _ in range(_HALVINGS):
        middle = np.sqrt(possible * wanted)
        if _has_cost(model, middle, share):
            possible = middle
        else:
            wanted = middle
    return possible


def _has_cost(model: ps.Model, cycles: np.ndarray, share: np.ndarray) -> bool:
    try:
        along(model, cycles, share)
    except ValueError:
        return False
    return True
