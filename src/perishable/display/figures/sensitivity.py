"""How the optimum responds to each parameter."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

import perishable as ps

from ..text.naming import singles
from ..text.parameters import describe
from .labels import label_curves, zero_line
from .palette import line_style
from .pictures import Picture, figure, show


def sensitivity_figure(
    model: ps.Model,
    parameters: Iterable[str] | Mapping[str, str],
    *,
    quantity: str | None = None,
    change: float = 0.5,
    objective: str = "cost",
    max_cycle: float | None = None,
    min_quantity: float = 0.0,
    max_quantity: float | None = None,
    pack: float | None = None,
    alt: str | None = None,
    caption: str | None = None,
) -> Picture:
    """Draw how the optimum responds to each parameter in turn, both in per cent.

    Parameters
    ----------
    model
        The model to vary.
    parameters
        Names from ``model.parameters()``, or a mapping from those names to labels.
    quantity
        The attribute of the optimal outcome to draw, such as ``"cycle"``; by default the objective.
    change
        The largest change in each parameter, as a share of its value.
    objective, max_cycle, min_quantity, max_quantity, pack
        As for `perishable.solve`.
    alt, caption
        As for `stock_figure`.
    """
    singles(model, ps.Model, "")
    if not 0 < change < 1:
        raise ValueError(f"change must lie between 0 and 1, not {change}")
    if isinstance(parameters, str):
        parameters = [parameters]
    if not isinstance(parameters, Mapping):
        parameters = {name: describe(name).lower() for name in parameters}
    values = model.parameters()
    unknown = [name for name in parameters if name not in values]
    if unknown or not parameters:
        raise ValueError(f"parameters must be chosen from {', '.join(values)}, not {unknown}")
    options: dict[str, Any] = {"objective": objective, "max_cycle": max_cycle, "pack": pack}
    options |= {"min_quantity": min_quantity, "max_quantity": max_quantity}
    quantity = quantity or objective
    base = getattr(ps.solve(model, **options), quantity, None)
    if not isinstance(base, float) or base == 0:
        raise ValueError(f"quantity must name a number of the outcome that is not 0: {quantity!r}")
    steps, what = np.linspace(-change, change, 21), quantity.replace("_", " ")
    fig, ax = figure("Change in the parameter (%)", f"Change in optimal {what} (%)", height=3.2)
    zero_line(ax)
    told = []
    for position, (name, label) in enumerate(parameters.items()):
        try:
            batch = model.replace(**{name: values[name] * (1 + steps)})
            varied = ps.solve(batch, **options)
        except ValueError as error:
            raise ValueError(
                f"{name} cannot move by {change:.0%}, so give a smaller change: {error}"
            ) from error
        response = 100 * (getattr(varied, quantity) - base) / abs(base)
        ax.plot(100 * steps, response, label=label, **line_style("", position))
        told.append(f"{label}, {response[-1]:+.1f}%")
    ax.margins(x=0)
    label_curves(ax)
    summary = f"Change in optimal {what} when a parameter rises by {change:.0%}: {'; '.join(told)}."
    return show(fig, alt or summary, caption)
