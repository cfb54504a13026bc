"""The stock over a cycle, labelled."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

import perishable as ps

from ..text.naming import singles
from ..text.numerals import format_number
from .labels import guide, label_curve, labelled_lines, leader, mark, zero_line
from .palette import COLOURS, COMPONENTS, line_style
from .pictures import Picture, figure, show

_SYMBOLS = {
    "stockout": "$t_1$",
    "cycle": "$T$",
    "order_quantity": "$Q$",
    "production_time": "$t_p$",
}


def stock_figure(
    outcomes: ps.Outcome | Mapping[str, ps.Outcome],
    *,
    marks: Mapping[str, float] | None = None,
    cycles: int = 1,
    symbols: Mapping[str, str] | None = None,
    time: str = "year",
    alt: str | None = None,
    caption: str | None = None,
) -> Picture:
    """Draw the stock over a cycle.

    Parameters
    ----------
    outcomes
        One outcome, which is shaded and labelled in full, or several by name.
    marks
        Other times to mark, by name.
    cycles
        How many cycles to draw.
    symbols
        Other symbols for ``stockout``, ``cycle``, ``order_quantity`` or ``production_time``.
    time
        The unit of time, in the singular.
    alt, caption
        As for `show`. The default alternative text gives the figure's main numbers.
    """
    named = singles(outcomes, ps.Outcome, "")
    if cycles < 1:
        raise ValueError(f"cycles must be at least 1, not {cycles}")
    fig, ax = figure(f"Time ({time}s)", "Inventory level (units)")
    zero_line(ax)
    told = []
    for position, (name, outcome) in enumerate(named.items()):
        t, stock = _stock_path(outcome, cycles)
        ax.plot(t, stock, label=name or "_stock", **line_style(name, position))
        if len(named) == 1:
            _label_cycle(ax, outcome, t, stock, {**_SYMBOLS, **(symbols or {})})
        told.append(f"{name + ': ' if name else ''}{_tell_stock(outcome, stock, time)}")
    for name, when in (marks or {}).items():
        guide(ax, when, name)
    if len(named) > 1:
        _label_paths(ax)
    return show(fig, alt or f"Stock against time. {' '.join(told)}", caption)


def shade_stock(ax: Axes, t: np.ndarray, stock: np.ndarray) -> None:
    """Shade the stock on hand in one colour, and the backlog in another."""
    ax.fill_between(t, np.maximum(stock, 0), color=COLOURS["blue"], alpha=0.15, linewidth=0)
    ax.fill_between(t, np.minimum(stock, 0), color=COMPONENTS["shortage"], alpha=0.25, linewidth=0)


def _stock_path(outcome: ps.Outcome, cycles: int) -> tuple[np.ndarray, np.ndarray]:
    corners = [outcome.stockout, outcome.production_time or 0.0]
    if outcome.production_time and outcome.backlogged:
        rate = (outcome.order_quantity - outcome.backlogged) / outcome.production_time
        corners.append(outcome.cycle - outcome.backlogged / rate)
    t = np.union1d(np.linspace(0, outcome.cycle, 150), corners)
    repeated = np.concatenate([t + k * outcome.cycle for k in range(cycles)])
    return repeated, np.tile(outcome.stock(t), cycles)


def _label_cycle(
    ax: Axes, outcome: ps.Outcome, t: np.ndarray, stock: np.ndarray, symbols: Mapping[str, str]
) -> None:
    shade_stock(ax, t, stock)
    guide(ax, outcome.cycle, symbols["cycle"])
    if outcome.stockout < outcome.cycle:
        mark(ax, outcome.stockout, 0, symbols["stockout"], offset=(3, 4))
        if t[-1] == outcome.cycle:
            corner = ((outcome.stockout + t[stock.argmin()]) / 2, stock.min() / 2)
            ax.annotate("backlog  ", corner, ha="right", va="top", color=COMPONENTS["shortage"])
    if outcome.production_time:
        guide(ax, outcome.production_time, symbols["production_time"])
        return
    # A delivery first clears the backlog, so the order spans the whole jump in stock.
    left, bottom, top = -0.03 * t[-1], min(stock.min(), 0), stock[0]
    arrow = {"arrowstyle": "<->", "color": COLOURS["ink"], "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (left, top), (left, bottom), arrowprops=arrow)
    ax.text(1.4 * left, (bottom + 2 * top) / 3, symbols["order_quantity"], ha="right", va="center")
    ax.set_xlim(left=-0.11 * t[-1])


def _label_paths(ax: Axes) -> None:
    """Name the paths along their length, since all of them end at about the same level."""
    paths = labelled_lines(ax)
    shortest = min(np.max(line.get_xdata()) for line in paths)

    def height(line: Line2D, x: float) -> float:
        return float(np.interp(x, *np.asarray(line.get_xydata()).T))

    paths.sort(key=lambda line: -height(line, 0.35 * shortest))
    for rank, line in enumerate(paths):
        if len(paths) == 2:
            label_curve(ax, line, 0.35 * shortest, above=rank == 0)
            continue
        x = (0.15 + 0.4 * rank / len(paths)) * shortest
        ax.plot(x, height(line, x), "o", color=line.get_color(), markersize=3)
        ax.annotate(
            str(line.get_label()),
            (x, height(line, x)),
            xytext=(0.55, 0.95 - 0.085 * rank),
            textcoords="axes fraction",
            va="center",
            color=line.get_color(),
            arrowprops=leader(line),
        )


def _tell_stock(outcome: ps.Outcome, stock: np.ndarray, time: str) -> str:
    told = (
        f"Stock peaks at {format_number(stock.max(), 3)} units and runs out after "
        f"{format_number(outcome.stockout, 3)} {time}s"
    )
    if outcome.stockout < outcome.cycle:
        when = "before the cycle ends" if outcome.production_time else "when the cycle ends"
        told += (
            f"; the backlog reaches {format_number(-stock.min(), 3)} units {when} at "
            f"{format_number(outcome.cycle, 3)} {time}s"
        )
    return f"{told}."
