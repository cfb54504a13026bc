"""The figures and the long formulas of the paper's two pages."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from ... import solve
from ...display.figures.labels import guide, label_curve, mark, zero_line
from ...display.figures.palette import COLOURS, READINGS
from ...display.figures.pictures import Picture, figure, show
from ...display.ledger.typesetting import typeset
from ...display.text.markup import Html, large_maths, plain
from . import algorithm, conditions, defined, printed, repaired
from .parameters import Parameters
from .results import TABLES

_COST = "Cost (rupees a year)"


def in_full(ref: str) -> Html:
    """Typeset an equation as printed, with a line for each of its terms."""
    head = printed.TRANSCRIPT.checks[ref].line
    terms = [part for part in head.parts if part.ref.startswith(ref)]
    lines = [head, *sorted(terms, key=lambda term: head.source.index(term.name))]
    formulas = "".join(
        f'<p class="ps-wide" tabindex="0">{large_maths(typeset(line, ())[0])}</p>' for line in lines
    )
    restored = head.restored and f" Restored by us: {plain(head.restored)}"
    return Html(f'<p class="ps-aside">Equation {plain(ref)}, as printed.{restored}</p>{formulas}')


def tables() -> Picture:
    """Draw the tabulated costs above the ceiling that each table's first row sets."""
    fig, panels = figure(["", "Credit period $M$"], [f"$TC$ in {name}" for name in TABLES])
    for ax, rows in zip(panels, TABLES.values(), strict=True):
        periods, costs = [float(row.M) for row in rows], [float(row.TC) for row in rows]
        floor = costs[0] - 0.45 * (costs[-1] - costs[0])
        (line,) = ax.plot(periods, costs, marker="o", **READINGS["as printed"])
        label_curve(ax, line, 6.4, "as printed")
        ax.fill_between(periods, floor, costs[0], color=COLOURS["blue"], alpha=0.12, linewidth=0)
        (line,) = ax.plot(periods, [costs[0]] * len(rows), **READINGS["as defined"])
        label_curve(ax, line, 7.6, "an optimal cost cannot lie above this line", above=False)
        ax.texts[-1].set_horizontalalignment("right")
        ax.set(xticks=periods, ylim=(floor, None))
    return show(
        fig,
        alt="In both tables the printed cost climbs at every step from M = 4 to M = 8, above a "
        "level line through the first row that an optimal cost could not exceed.",
        caption="The paper's own costs. The first row's policy stays available in later rows, "
        "and costs no more there.",
    )


def totals(p: Parameters, t1: float) -> Picture:
    """Draw the printed total against its definition as the shortage lengthens."""
    case = p.case(t1)
    cycles = t1 * np.geomspace(1, 17, 80)
    fig, ax = figure("Cycle $T$ (years)", _COST)
    zero_line(ax)
    ends = []
    for name, mend in {"as printed": (), "as defined": printed.SLIPS}.items():
        costs = printed.total(p, case, t1, cycles, mend)
        (line,) = ax.plot(cycles, costs, **READINGS[name])
        label_curve(ax, line, 12 * t1, name)
        ends.append(f"{costs[-1]:.0f} {name}")
    return show(
        fig,
        alt=f"Illustrative cost against the cycle, with t1 held at {t1:g}. At a cycle of "
        f"{cycles[-1]:.1f} years the cost is {' and '.join(ends)}.",
        caption=f"The total cost of case {case} on illustrative data, with $t_1$ held at {t1:g}.",
    )


def iteration(p: Parameters) -> Picture:
    """Draw the paper's iteration from near the optimum, and the swapped one from far away."""
    best = defined.optimum(p)
    case = p.case(best.t1)
    stockouts = best.t1 * np.linspace(0.7, 1.5, 40)
    waits = [conditions.marginal_cost(p, case, t1) / p.C2 for t1 in stockouts]
    cycles = np.array([algorithm.best_cycle(p, case, t1) for t1 in stockouts])
    fig, panels = figure(["", "Stock-out time $t_1$ (years)"], ["Cycle $T$ (years)"] * 2, height=6)
    runs = {
        "In the paper's order": algorithm.iterate(p, case, start=1.02 * best.t1),
        "With the equations swapped": algorithm.iterate(p, case, start=1.4 * best.t1, swap=True),
    }
    for ax, (title, run) in zip(panels, runs.items(), strict=True):
        ax.set(xlim=stockouts[[0, -1]], ylim=(0.85 * best.T, 1.45 * best.T))
        ax.set_title(title, loc="left", fontsize=10)
        (steep,) = ax.plot(stockouts, stockouts + waits, color=COLOURS["blue"], linestyle="--")
        (flat,) = ax.plot(stockouts, cycles, color=COLOURS["purple"], linestyle="-.")
        label_curve(ax, steep, 1.2 * best.t1, r"$\partial TC/\partial t_1 = 0$")
        label_curve(ax, flat, 1.2 * best.t1, r"$\partial TC/\partial T = 0$", above=False)
        _staircase(ax, run.rounds)
        mark(ax, best.t1, best.T, "optimum", offset=(-5, 5))
        mark(ax, *run.rounds[0], "start", offset=(4, -12), color=COLOURS["orange"])
    return show(
        fig,
        alt="Two curves, one for each first-order condition, cross at the optimum. In the paper's "
        "order a staircase between them starts beside the optimum and leaves in growing steps. "
        "With the equations swapped it starts far away and closes in.",
        caption="The iteration in both orders, with the true derivatives, on illustrative data.",
    )


def backlog_share(p: Parameters, lost_sale_costs: tuple[float, ...]) -> Picture:
    """Draw the optimal cost of the promised model against the share of demand that waits."""
    shares = np.linspace(0.4, 1, 25)
    fig, ax = figure(r"Share that waits $\lambda$", _COST)
    told = []
    for cost, style in zip(lost_sale_costs, cycle(("--", "-", "-.", ":")), strict=False):
        best = solve(repaired.promised(p, cost).replace(backlog_share=shares))
        (line,) = ax.plot(shares, best.cost, linestyle=style)
        text = f"a lost sale costs {cost:g} rupees" if cost else "a lost sale is free"
        label_curve(ax, line, 0.5, text, above=bool(cost))
        told.append(f"from {best.cost[0]:.0f} to {best.cost[-1]:.0f} if {text}")
    guide(ax, p.lam, "the paper's share")
    ax.margins(y=0.15)
    return show(
        fig,
        alt=f"Illustrative cost against the share that waits. It goes {', and '.join(told)}.",
        caption="The optimal cost with Weibull decay, on illustrative data.",
    )


def _staircase(ax: Axes, rounds: list[tuple[float, float]]) -> None:
    stockouts, cycles = np.repeat(rounds, 2, axis=0).T
    corners = np.column_stack([stockouts[1:], cycles[:-1]])
    ax.plot(*corners.T, color=COLOURS["orange"])
    width = np.ptp(ax.get_xlim())
    for start, end in zip(corners[::2], corners[1::2], strict=False):
        if 0.04 * width < abs(end[0] - start[0]) < 0.5 * width:
            head = ">" if end[0] > start[0] else "<"
            ax.plot(*(start + end) / 2, marker=head, markersize=5, color=COLOURS["orange"])
