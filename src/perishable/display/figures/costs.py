"""Cost against the policy: a curve over the cycle, or contours over both decisions."""

from collections.abc import Iterable, Mapping
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

import perishable as ps

from ..._core.batches import longest_stock
from ..text.naming import singles
from ..text.numerals import format_number, per_time
from ..text.objective import Objective
from .curves import at_quantities, ending, over_cycles, over_quantities
from .labels import guide, label_curves, mark, zero_line
from .palette import COLOURS, COMPONENTS, line_style
from .pictures import Picture, figure, show
from .reach import has_terms, price_breaks, whole_packs, widest_order


def cost_figure(
    models: ps.Model | Mapping[str, ps.Model],
    *,
    cycles: tuple[float, float] | None = None,
    quantities: tuple[float, float] | None = None,
    objective: str = "cost",
    min_quantity: float = 0.0,
    max_quantity: float | None = None,
    pack: float | None = None,
    components: bool = True,
    marks: Mapping[str, float] | None = None,
    time: str = "year",
    money: str = "dollars",
    alt: str | None = None,
    caption: str | None = None,
) -> Picture:
    """Draw cost against the cycle or the order quantity, with the best stock-out time for each.

    Parameters
    ----------
    models
        One model, or several by name.
    cycles, quantities
        The range of cycles to draw, or else of order quantities. By default the range surrounds
        the optimum, and is of quantities if there is a discount or a limit on the order. A curve
        ends early if the shelf life or production allows no longer cycle.
    objective
        ``"cost"`` or ``"profit"``.
    min_quantity, max_quantity, pack
        As for `perishable.solve`. Orders that are ruled out are shaded, and whole packs dotted.
    components
        Whether to draw the components of cost too, when there is one model and no discount.
    money
        The unit of money, in the plural.
    marks, time, alt, caption
        As for `stock_figure`.
    """
    named, goal = singles(models, ps.Model, "total"), Objective(objective)
    if cycles is not None and quantities is not None:
        raise ValueError("give cycles or quantities, not both")
    limits = {"min_quantity": min_quantity, "max_quantity": max_quantity, "pack": pack}
    needed = cycles is None and quantities is None
    optima = {
        name: _optimum(model, needed, objective=objective, **limits)
        for name, model in named.items()
    }
    terms = any(has_terms(model, limits) for model in named.values())
    by_quantity = quantities is not None or (terms and cycles is None)
    if by_quantity:
        grid = _grid("quantities", quantities or _usual_quantities(named, optima), 90)
        decision, label, unit = "order_quantity", "Order quantity $Q$", "units"
    else:
        grid = _grid("cycles", cycles or _usual_cycles(optima.values()), 360 if terms else 90)
        decision, label, unit = "cycle", "Cycle $T$", f"{time}s"
    rate, alone = per_time(money, time), len(named) == 1
    fig, ax = figure(f"{label} ({unit})", f"{goal.title} ({rate})", height=3.2)
    # Beyond sixty packs, their dots would merge.
    dotted = by_quantity and pack is not None and grid[-1] - grid[0] <= 60 * pack
    packs = whole_packs(limits, grid[0], grid[-1]) if dotted else np.empty(0)
    told, ends = [], []
    for position, (name, model) in enumerate(named.items()):
        best, style = optima[name], line_style(name, position)
        if by_quantity:
            x, y, parts = over_quantities(model, grid, goal)
        else:
            x, y, parts = over_cycles(model, best, grid, goal)
        ax.plot(x, y, label=name if "$" in name else fill(name, 18), linewidth=2, **style)
        if components and alone and not goal.is_gain and not price_breaks(model):
            _draw_components(ax, x, parts)
        if len(packs):
            values = at_quantities(model, packs, goal)[0]
            ax.scatter(packs, values, s=14, color=style["color"], zorder=3)
        ends.append(x[-1])
        if x[-1] < grid[-1]:
            cause = ending(model)
            guide(ax, x[-1], cause if alone else "")
            told.append(f"The {cause} ends the curve '{name}' at {x[-1]:.3g} {unit}.")
        if best is None or not grid[0] <= getattr(best, decision) <= grid[-1]:
            told.append(f"The curve '{name}' has no optimum in this range.")
            continue
        chosen, value = getattr(best, decision), goal.value(best)
        offset = (0, -8 if by_quantity and not goal.is_gain and price_breaks(model) else 8)
        mark(ax, chosen, value, "optimum" if alone else "", offset=offset, color=style["color"])
        told.append(
            f"The curve '{name}' is {'highest' if goal.is_gain else 'lowest'}"
            f"{', among the orders allowed,' if terms else ''} at {format_number(chosen, 3)} "
            f"{unit}, where it is {format_number(value, 4)} {rate}."
        )
    if by_quantity:
        _shade_limits(ax, grid, min_quantity, max_quantity or np.inf)
    for name, when in (marks or {}).items():
        guide(ax, when, name)
    ax.set_xlim(grid[0], min(grid[-1], 1.05 * max(ends)))
    _crop_steep_start(ax, min(ends), goal.is_gain, 0.14 if by_quantity else 0.06)
    label_curves(ax)
    against = "order quantity" if by_quantity else "length of the cycle"
    return show(fig, alt or f"{goal.title} against the {against}. {' '.join(told)}", caption)


def surface_figure(
    model: ps.Model,
    *,
    cycles: tuple[float, float] | None = None,
    time: str = "year",
    money: str = "dollars",
    alt: str | None = None,
    caption: str | None = None,
) -> Picture:
    """Draw contours of cost over the cycle and the stock-out time.

    The model must allow shortages. The keywords are as for `cost_figure`.
    """
    singles(model, ps.Model, "")
    if model.backlog is None:
        raise ValueError("the model has no backlog, so cost depends on the cycle alone")
    best = _optimum(model, needed=cycles is None)
    low, high = cycles or _usual_cycles([best])
    grid = _grid("cycles", (low, min(high, float(model.demand.valid_until()))), 60)
    cycle, share = np.meshgrid(grid, np.linspace(0, 1, 51))
    stockout = share * np.minimum(cycle, longest_stock(model))
    cost = np.ma.masked_invalid(ps.evaluate(model, cycle, stockout).cost)
    rate = per_time(money, time)
    fig, ax = figure(f"Cycle $T$ ({time}s)", f"Stock-out time $t_1$ ({time}s)", height=3.7)
    ax.grid(False)
    ax.set_title(f"Cost ({rate})", fontsize=10, loc="left")
    levels = _contour_levels(cost.compressed())
    for level in levels:
        bands = [cost.min() - 1, level]
        ax.contourf(cycle, stockout, cost, bands, colors=[COLOURS["blue"]], alpha=0.06)
    lines = ax.contour(cycle, stockout, cost, levels, colors=[COLOURS["blue"]], linewidths=0.9)
    lines.set_linestyle("solid")
    places = _label_places(lines.get_paths(), cycle.max(), longest_stock(model))
    ax.clabel(lines, manual=places, fmt=format_number, fontsize=9, colors=[COLOURS["ink"]])
    ax.plot(grid, stockout[-1], color=COLOURS["grey"], linewidth=1)
    middle = float(cycle.mean())
    top = min(middle, float(longest_stock(model)))
    if stockout.max() < grid[-1]:
        ax.set_ylim(top=1.1 * stockout.max())
    edge = "no shortage: $t_1 = T$  " if top == middle else "shelf life"
    ax.annotate(edge, (middle, top), ha="right", va="bottom")
    told = "It has no optimum in this range."
    if best is not None and cycle.min() <= best.cycle <= cycle.max():
        mark(ax, best.cycle, best.stockout, "optimum", offset=(0, -6))
        told = (
            f"They surround the least cost, {format_number(best.cost, 4)} {rate}, at a cycle of "
            f"{format_number(best.cycle, 3)} and a stock-out at "
            f"{format_number(best.stockout, 3)} {time}s."
        )
    return show(fig, alt or f"Contours of cost over cycle and stock-out time. {told}", caption)


def _optimum(model: ps.Model, needed: bool, **options: Any) -> ps.Outcome | None:
    try:
        return ps.solve(model, **options)
    except ps.NoOptimum:
        if needed:
            raise
        return None


def _usual_cycles(optima: Iterable[ps.Outcome | None]) -> tuple[float, float]:
    best = [outcome.cycle for outcome in optima if outcome is not None]
    return 0.25 * min(best), 2.4 * max(best)


def _usual_quantities(models: dict[str, ps.Model], optima: dict[str, Any]) -> tuple[float, float]:
    best = {name: outcome.order_quantity for name, outcome in optima.items()}
    breaks = [quantity for model in models.values() for quantity in price_breaks(model)]
    end = max(widest_order(model, best[name]) for name, model in models.items())
    return 0.25 * min(*best.values(), *breaks, np.inf), float(max(end, 2 * max(best.values())))


def _grid(name: str, span: tuple[float, float], count: int) -> np.ndarray:
    low, high = span
    if not 0 <= low < high < np.inf:
        raise ValueError(f"{name} must be a range of positive numbers, not {span}")
    return np.linspace(low or high / count, high, count)


def _shade_limits(ax: Axes, grid: np.ndarray, least: float, most: float) -> None:
    for name, limit, edge in (("least order", least, 0), ("greatest order", most, grid[-1])):
        if grid[0] < limit < grid[-1]:
            ax.axvspan(edge, limit, color=COLOURS["grey"], alpha=0.12, linewidth=0)
            guide(ax, limit, name)


def _draw_components(ax: Axes, grid: np.ndarray, components: Mapping[str, Any]) -> None:
    for name, amounts in components.items():
        if np.any(amounts[np.isfinite(amounts)]):
            colour = COMPONENTS.get(name, COLOURS["grey"])
            ax.plot(grid, amounts, label=name.replace("_", " "), color=colour, linewidth=1.3)
    zero_line(ax)


def _crop_steep_start(ax: Axes, end: float, gain: bool, margin: float) -> None:
    """Keep the cost of very short cycles, which grows without limit, from flattening the rest."""
    curves = [np.asarray(line.get_xydata()) for line in ax.get_lines() if len(line.get_path()) > 2]
    points = np.concatenate(curves)
    x, y = points[np.isfinite(points[:, 1])].T
    later = y[x >= 0.12 * end]
    low, high = (later.min(), y.max()) if gain else (y.min(), later.max())
    ax.set_ylim(low - margin * (high - low), high + 0.12 * (high - low))


def _label_places(
    contours: Iterable[Path], longest: float, life: float
) -> list[tuple[float, float]]:
    """Name each contour once, at its top and clear of the edges, where it runs nearly level."""
    places = []
    for contour in contours:
        x, y = np.asarray(contour.vertices).T
        clear = (x < 0.92 * longest) & (0.05 * longest < y) & (y < x - 0.08 * longest)
        clear &= y < 0.8 * life
        if clear.any():
            top = np.argmax(np.where(clear, y, -np.inf))
            places.append((x[top], y[top]))
    return places


def _contour_levels(cost: np.ndarray) -> np.ndarray:
    """Choose round levels that crowd towards the minimum, where the surface is flat."""
    low, high = cost.min(), np.quantile(cost, 0.9)
    ticks = np.asarray(MaxNLocator(35, steps=[1, 2, 5, 10]).tick_values(low, high))
    ticks = ticks[ticks > low + 0.04 * (high - low)]
    return ticks[np.unique((np.linspace(0, 1, 6) ** 1.6 * (len(ticks) - 1)).round().astype(int))]
